/** The process itself: its streams, its arguments, its memory, its cache and its exit status. */
@NullMarked
package mrci.cli.process;

import org.jspecify.annotations.NullMarked;
