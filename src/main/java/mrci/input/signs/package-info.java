/** What a study's choices say about how its files were mapped. */
@NullMarked
package mrci.input.signs;

import org.jspecify.annotations.NullMarked;
