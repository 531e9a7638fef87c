/** The maximum-likelihood search for the parameters of a logit model. */
@NullMarked
package mrci.model.fitting;

import org.jspecify.annotations.NullMarked;
