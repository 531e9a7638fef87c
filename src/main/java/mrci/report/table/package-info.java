/** The one table type, and its text, CSV, JSON and LaTeX forms. */
@NullMarked
package mrci.report.table;

import org.jspecify.annotations.NullMarked;
