package mrci.choice;

/**
 * The two lotteries of a menu.
 *
 * @param left the first option
 * @param right the second option
 */
public record LotteryPair(Lottery left, Lottery right) {
  /** The same lotteries on the opposite sides. */
  public LotteryPair swapped() {
    return new LotteryPair(right, left);
  }
}
