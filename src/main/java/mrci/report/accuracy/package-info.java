/** The report on solvers' accuracy. */
@NullMarked
package mrci.report.accuracy;

import org.jspecify.annotations.NullMarked;
