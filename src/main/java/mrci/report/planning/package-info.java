/** The reports of design and power. */
@NullMarked
package mrci.report.planning;

import org.jspecify.annotations.NullMarked;
