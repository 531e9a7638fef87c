/**
 * Proofs of a solver's answers, and their checker. The checker shares no code with the solvers, or
 * with what writes the proofs.
 */
@NullMarked
package mrci.solver.certificate;

import org.jspecify.annotations.NullMarked;
