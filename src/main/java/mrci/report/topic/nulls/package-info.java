/** The Monte Carlo tests, and the fits behind them. */
@NullMarked
package mrci.report.topic.nulls;

import org.jspecify.annotations.NullMarked;
