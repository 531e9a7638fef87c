/** The options that several commands share. */
@NullMarked
package mrci.cli.option;

import org.jspecify.annotations.NullMarked;
