/** What a study's choices say, as a typed result that a report only puts into words. */
@NullMarked
package mrci.study.findings;

import org.jspecify.annotations.NullMarked;
