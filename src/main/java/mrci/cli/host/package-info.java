/** What R and Python say to the engine, and how it answers them. Internal. */
@NullMarked
package mrci.cli.host;

import org.jspecify.annotations.NullMarked;
