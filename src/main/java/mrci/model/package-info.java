/**
 * Choice probabilities: EV, EU, CPT, the reference-dependent model and BEAST, and
 * maximum-likelihood fits. Supported API.
 */
@NullMarked
package mrci.model;

import org.jspecify.annotations.NullMarked;
