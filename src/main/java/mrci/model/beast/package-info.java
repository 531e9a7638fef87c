/** The simulated agents of BEAST. */
@NullMarked
package mrci.model.beast;

import org.jspecify.annotations.NullMarked;
