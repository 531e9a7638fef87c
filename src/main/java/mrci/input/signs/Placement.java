package mrci.input.signs;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;

/**
 * A kind of lottery that is usually in one position. The attention rules then measure a taste for
 * that kind, and not for the position.
 *
 * @param kind the kind
 * @param share the share of all choices at which it is in its usual position
 * @param position that position, or -1 if it differs between subjects
 * @param positions the number of options in the largest menu
 */
public record Placement(Kind kind, double share, int position, int positions) {
  private static final double USUALLY = 0.75;
  private static final int FEWEST_MENUS = 4;

  /** In the order in which they are tried. */
  public enum Kind {
    SURE("the sure amount"),
    SAFER("the safer lottery"),
    RICHER("the lottery with the higher expected value");

    private final String phrase;

    Kind(String phrase) {
      this.phrase = phrase;
    }

    /** What a sentence calls it. */
    public String phrase() {
      return phrase;
    }

    double score(Lottery lottery) {
      if (this == SURE) {
        return lottery.size() == 1 ? 1 : 0;
      }
      double mean = 0;
      double square = 0;
      for (int k = 0; k < lottery.size(); k++) {
        double payoff = lottery.payoff(k);
        double weighted = lottery.probability(k) * payoff;
        mean += weighted;
        square += weighted * payoff;
      }
      return this == SAFER ? mean * mean - square : mean;
    }

    /** The position of the one lottery that is most of this kind, or -1. */
    private int positionIn(Menu menu) {
      int best = -1;
      double highest = Double.NEGATIVE_INFINITY;
      double runnerUp = highest;
      for (int option = 0; option < menu.offered().size(); option++) {
        double score = score(menu.offered().get(option));
        runnerUp = Math.max(runnerUp, Math.min(score, highest));
        if (score > highest) {
          highest = score;
          best = option;
        }
      }
      return highest - runnerUp >= 1e-9 ? best : -1;
    }
  }

  /** Where it is, as the end of a sentence. */
  public String where() {
    if (position < 0) {
      return "in one position for each subject";
    }
    return positions == 2 ? "on the " + Menu.SIDES.get(position) : "option " + (position + 1);
  }

  /** What it means for the floor. */
  public String sentence() {
    return "In "
        + (share < 1 ? Math.min(99, Math.round(100 * share)) : 100)
        + "% of the choices, "
        + kind.phrase()
        + " is "
        + where()
        + ". So the attention rules, and the floor, measure a taste for or against "
        + kind.phrase()
        + ", and not for a position.";
  }

  /** The first kind that has a usual position in these data, if any does. */
  public static Optional<Placement> of(Dataset data) {
    int positions = data.largestMenu();
    List<Evidence> kinds =
        Stream.of(Kind.values()).map(kind -> new Evidence(kind, positions)).toList();
    // One pass serves all kinds, since reaching the menus of a large study takes most of the time.
    for (Subject subject : data.subjects()) {
      for (Evidence evidence : kinds) {
        evidence.add(subject);
      }
    }
    return kinds.stream()
        .flatMap(evidence -> evidence.placement(data.subjects().size()).stream())
        .findFirst();
  }

  /** Where the lotteries of one kind were, among the subjects so far. */
  private static final class Evidence {
    private final Kind kind;
    private final long[] pooled;

    /**
     * The choices at which a position has a lottery of this kind, though another may have one too.
     */
    private final long[] held;

    private long usual;
    private long choices;
    private double shares;
    private double bars;
    private int judged;

    Evidence(Kind kind, int positions) {
      this.kind = kind;
      this.pooled = new long[positions];
      this.held = new long[positions];
    }

    void add(Subject subject) {
      long[] trials = new long[pooled.length];
      long total = 0;
      int menus = 0;
      for (int menu = 0; menu < subject.menus().size(); menu++) {
        int position = kind.positionIn(subject.menus().get(menu));
        List<Lottery> offered = subject.menus().get(menu).offered();
        for (int option = 0; option < offered.size(); option++) {
          if (option == position || (kind == Kind.SURE && offered.get(option).size() == 1)) {
            held[option] += subject.trials(menu);
          }
        }
        if (position >= 0) {
          long count = subject.trials(menu);
          trials[position] += count;
          pooled[position] += count;
          total += count;
          menus++;
        }
      }
      usual += trials[largest(trials)];
      choices += subject.observations();
      if (menus >= FEWEST_MENUS && (double) total >= USUALLY * (double) subject.observations()) {
        shares += (double) trials[largest(trials)] / (double) total;
        // Among few menus, random sides are often uneven too. This is two standard errors.
        bars += Math.max(USUALLY, 0.5 + 1 / Math.sqrt(menus));
        judged++;
      }
    }

    Optional<Placement> placement(int subjects) {
      boolean shared =
          (double) pooled[largest(pooled)] >= USUALLY * (double) LongStream.of(pooled).sum();
      return 2 * judged > subjects && shares >= bars
          ? Optional.of(
              new Placement(
                  kind,
                  (double) (shared ? held[largest(pooled)] : usual) / (double) choices,
                  shared ? largest(pooled) : -1,
                  pooled.length))
          : Optional.empty();
    }
  }

  private static int largest(long[] counts) {
    int largest = 0;
    for (int i = 1; i < counts.length; i++) {
      largest = counts[i] > counts[largest] ? i : largest;
    }
    return largest;
  }
}
