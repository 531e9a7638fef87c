/**
 * Reports as files: the HTML page, the run record, and output folders that are never left half
 * written.
 */
@NullMarked
package mrci.report.folder;

import org.jspecify.annotations.NullMarked;
