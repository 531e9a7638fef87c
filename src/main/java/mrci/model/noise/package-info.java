/** How far repetitions of a problem are from independent. Internal. */
@NullMarked
package mrci.model.noise;

import org.jspecify.annotations.NullMarked;
