/** Whole-dataset analyses, in parallel, as typed results. Supported API. */
@NullMarked
package mrci.study;

import org.jspecify.annotations.NullMarked;
