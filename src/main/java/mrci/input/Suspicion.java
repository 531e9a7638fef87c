package mrci.input;

/**
 * A warning whose remedy can be tried, and so may explain the signs in the choices too.
 *
 * @param advice the remedy, as a sentence
 */
record Suspicion(String check, String finding, String advice, Remedy remedy) {
  Sign sign() {
    return Sign.warning(check, finding, advice);
  }
}
