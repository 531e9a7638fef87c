/** The paper's figures beside ours, and the accuracy of its heuristics. */
@NullMarked
package mrci.report.replication;

import org.jspecify.annotations.NullMarked;
