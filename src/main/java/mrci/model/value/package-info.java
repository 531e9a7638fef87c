/** The values of lotteries: utility, probability weights, and their differences within a menu. */
@NullMarked
package mrci.model.value;

import org.jspecify.annotations.NullMarked;
