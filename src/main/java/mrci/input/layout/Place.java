package mrci.input.layout;

import java.util.stream.IntStream;
import mrci.choice.Lottery;

/** One place of a menu, in the rows of a file. */
interface Place {
  /** The columns that its lottery depends on. */
  IntStream columns();

  /** The lottery in the current row. */
  Lottery read();
}
