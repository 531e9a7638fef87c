/** Files to choices: encodings, layouts and diagnostics. Supported API. */
@NullMarked
package mrci.input;

import org.jspecify.annotations.NullMarked;
