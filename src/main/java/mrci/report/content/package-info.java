/** What each result looks like as tables, figures and sentences. */
@NullMarked
package mrci.report.content;

import org.jspecify.annotations.NullMarked;
