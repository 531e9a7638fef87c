/** The weights of the Random Rule Model: their search, and which of them the menus identify. */
@NullMarked
package mrci.model.weights;

import org.jspecify.annotations.NullMarked;
