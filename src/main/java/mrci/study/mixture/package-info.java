/**
 * How subjects are weighed against lists of types. The mixture and the averaged models rest on it.
 */
@NullMarked
package mrci.study.mixture;

import org.jspecify.annotations.NullMarked;
