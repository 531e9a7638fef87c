/** Files of certificates. */
@NullMarked
package mrci.report.certificate;

import org.jspecify.annotations.NullMarked;
