/** What a reader must know of a study's tests, fits and rules. Internal. */
@NullMarked
package mrci.study.diagnostics;

import org.jspecify.annotations.NullMarked;
