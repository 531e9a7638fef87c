/** The command line, which wires options to a study and its results to a report. */
@NullMarked
package mrci.cli;

import org.jspecify.annotations.NullMarked;
