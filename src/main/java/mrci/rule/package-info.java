/** Decision rules, and the library that turns choices into a solver instance. Supported API. */
@NullMarked
package mrci.rule;

import org.jspecify.annotations.NullMarked;
