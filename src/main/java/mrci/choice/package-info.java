/** Lotteries, menus, subjects and their counts. Supported API. */
@NullMarked
package mrci.choice;

import org.jspecify.annotations.NullMarked;
