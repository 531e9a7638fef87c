/** Arithmetic that gives the same bits on every platform. */
@NullMarked
package mrci.math;

import org.jspecify.annotations.NullMarked;
