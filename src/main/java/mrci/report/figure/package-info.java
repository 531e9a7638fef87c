/** The one figure type, and its SVG and PDF forms. */
@NullMarked
package mrci.report.figure;

import org.jspecify.annotations.NullMarked;
