/** The commands. Each turns its options into a study, and the study into a table or a report. */
@NullMarked
package mrci.cli.command;

import org.jspecify.annotations.NullMarked;
