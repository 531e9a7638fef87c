/** The fixed lists of types behind the mixture. A type is a chance for each option of each menu. */
@NullMarked
package mrci.model.types;

import org.jspecify.annotations.NullMarked;
