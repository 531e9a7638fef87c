package mrci.inference.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;
import mrci.solver.Batch;
import mrci.solver.RuleSet;
import mrci.solver.Structure;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Shuffles the rules' recommendations among problems of the same size, all rules together, while
 * the attention rules stay. For one thread.
 *
 * <p>A problem moves as one, and follows the order of each of its menus. One that is shown in
 * several orders has no order of its own, so what it gives or takes is put in a random order. If
 * the rules tell a problem's menus apart in other ways too, it is shuffled among problems with as
 * many patterns.
 */
public final class ProblemShuffle {
  private final Subject subject;
  private final long[][] attention;
  private final int[] problemOf;
  private final int[] variantOf;

  /**
   * By problem and variant: the rules behind each option, as the first menu of the problem has
   * them.
   */
  private final long[][][] patterns;

  private final boolean[] reordered;
  private final List<int[]> strata = new ArrayList<>();
  private final int[] donors;
  private final int widest;
  private final boolean anyReordered;

  /** For each problem, {@code widest} places: the donor's option that stands at each of its own. */
  private final int[] turns;

  /** Takes the menus of a subject. */
  public ProblemShuffle(Library library, Subject subject) {
    this.subject = subject;
    int[] starts = subject.problemStarts();
    int problems = subject.problems();
    long attentive = library.rules().attention();
    attention = new long[subject.menus().size()][];
    problemOf = new int[attention.length];
    variantOf = new int[attention.length];
    patterns = new long[problems][][];
    reordered = new boolean[problems];
    Map<List<Integer>, List<Integer>> bySize = new LinkedHashMap<>();
    for (int problem = 0; problem < problems; problem++) {
      List<long[]> variants = new ArrayList<>(1);
      List<Integer> sizes = new ArrayList<>(1);
      for (int index = starts[problem]; index < starts[problem + 1]; index++) {
        Menu menu = subject.menus().get(index);
        long[] pattern = new long[menu.size()];
        attention[index] = new long[menu.size()];
        for (int option = 0; option < pattern.length; option++) {
          long active = library.activeSet(menu, option);
          attention[index][option] = active & attentive;
          pattern[subject.position(index, option)] = active & ~attentive;
        }
        int variant = 0;
        while (variant < variants.size() && !Arrays.equals(variants.get(variant), pattern)) {
          variant++;
        }
        if (variant == variants.size()) {
          variants.add(pattern);
          sizes.add(pattern.length);
        }
        problemOf[index] = problem;
        variantOf[index] = variant;
        reordered[problem] |= subject.isReordered(index);
      }
      patterns[problem] = variants.toArray(long[][]::new);
      bySize.computeIfAbsent(sizes, key -> new ArrayList<>()).add(problem);
    }
    bySize
        .values()
        .forEach(members -> strata.add(members.stream().mapToInt(Integer::intValue).toArray()));
    donors = IntStream.range(0, problems).toArray();
    widest = subject.menus().stream().mapToInt(Menu::size).max().orElseThrow();
    anyReordered = IntStream.range(0, problems).anyMatch(problem -> reordered[problem]);
    // The last places are never turned.
    turns = new int[(problems + 1) * widest];
    Arrays.setAll(turns, place -> place % widest);
  }

  /** Draws a new arrangement, which depends on the random stream alone. */
  public void shuffle(UniformRandomProvider random) {
    for (int[] members : strata) {
      for (int i = 0; i < members.length; i++) {
        int other = members[random.nextInt(i + 1)];
        donors[members[i]] = donors[other];
        donors[other] = members[i];
      }
      for (int i = 0; anyReordered && i < members.length; i++) {
        turn(random, members[i]);
      }
    }
  }

  private void turn(UniformRandomProvider random, int problem) {
    int first = problem * widest;
    int size = patterns[problem][0].length;
    System.arraycopy(turns, turns.length - widest, turns, first, size);
    if (!reordered[problem] && !reordered[donors[problem]]) {
      return;
    }
    if (size > 2) {
      ArraySampler.shuffle(random, turns, first, first + size);
    } else if (random.nextBoolean()) {
      turns[first] = size - 1;
      turns[first + size - 1] = 0;
    }
  }

  /**
   * The place among the turns for an option. A menu of another size than its problem's first keeps
   * its order.
   */
  private int place(int menu, int option) {
    int problem = problemOf[menu];
    return (attention[menu].length == patterns[problem][0].length
            ? problem * widest
            : turns.length - widest)
        + subject.position(menu, option);
  }

  /** The rules behind an option in the current arrangement. */
  public long activeSet(int menu, int option) {
    long[] pattern = patterns[donors[problemOf[menu]]][variantOf[menu]];
    return attention[menu][option] | pattern[turns[place(menu, option)]];
  }

  /** The subject's own counts under one arrangement after another. */
  public Sampler sampler(RuleSet rules) {
    return new Counts(rules);
  }

  /** Every active set that an arrangement can give. */
  public Structure structure(RuleSet rules) {
    return sampler(rules).structure();
  }

  /** The expected number of the subject's choices at which each rule is active. */
  public double[] expectedCoverage(int rules) {
    double[] coverage = new double[rules];
    int[] starts = subject.problemStarts();
    for (int[] members : strata) {
      long[][] shape = patterns[members[0]];
      // The stratum's counts by variant and option: at problems of one order, and at the others.

      double[][][] counts = new double[2][shape.length][];
      for (double[][] part : counts) {
        Arrays.setAll(part, variant -> new double[shape[variant].length]);
      }
      for (int problem : members) {
        for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
          double[] cells = counts[reordered[problem] ? 1 : 0][variantOf[menu]];
          for (int option = 0; option < cells.length; option++) {
            cells[subject.position(menu, option)] += (double) subject.count(menu, option);
            cover(coverage, attention[menu][option], (double) subject.count(menu, option));
          }
        }
      }
      for (int donor : members) {
        for (int variant = 0; variant < shape.length; variant++) {
          double[] oneWay = counts[0][variant];
          double[] others = counts[1][variant];
          boolean turned = oneWay.length == shape[0].length;
          for (int option = 0; option < oneWay.length; option++) {
            double count =
                (turned ? StatUtils.sum(others) / others.length : others[option])
                    + (turned && reordered[donor]
                        ? StatUtils.sum(oneWay) / oneWay.length
                        : oneWay[option]);
            cover(coverage, patterns[donor][variant][option], count / members.length);
          }
        }
      }
    }
    return coverage;
  }

  private static void cover(double[] coverage, long rules, double count) {
    for (int rule : RuleSet.members(rules)) {
      coverage[rule] += count;
    }
  }

  private final class Counts implements Sampler {
    private final Structure structure;

    /** By donor: the group of each variant, position and option of the donor. */
    private final int[][] groups = new int[patterns.length][];

    // For each cell with a count: its problem, its count, its row among a donor's groups, and its
    // place among the turns.
    private final int[] cellProblems;
    private final int[] cellCounts;
    private final int[] cellRows;
    private final int[] cellPlaces;

    Counts(RuleSet rules) {

      long[] byPosition =
          Arrays.stream(attention)
              .filter(options -> options.length == widest)
              .findFirst()
              .orElseThrow();
      long[][] sets = new long[patterns.length][];
      for (int[] members : strata) {
        boolean turned = Arrays.stream(members).anyMatch(problem -> reordered[problem]);
        for (int donor : members) {
          sets[donor] = new long[widest * widest * patterns[donor].length];
          for (int place = 0; place < sets[donor].length; place++) {
            long[] pattern = patterns[donor][place / (widest * widest)];
            int position = Math.min(place / widest % widest, pattern.length - 1);
            sets[donor][place] =
                byPosition[position]
                    | pattern[turned ? Math.min(place % widest, pattern.length - 1) : position];
          }
        }
      }
      long[] all = Arrays.stream(sets).flatMapToLong(Arrays::stream).toArray();
      if (Arrays.stream(all).anyMatch(set -> set == 0)) {
        throw new InputException(
            "Shuffling problems can leave a choice of subject "
                + subject.id()
                + " without a rule. Add all the attention rules to --rules.");
      }
      structure = new Structure(rules, all);
      Arrays.setAll(
          groups, donor -> Arrays.stream(sets[donor]).mapToInt(structure::groupOf).toArray());
      int size = 0;
      for (int menu = 0; menu < attention.length; menu++) {
        for (int option = 0; option < attention[menu].length; option++) {
          size += subject.count(menu, option) > 0 ? 1 : 0;
        }
      }
      cellProblems = new int[size];
      cellCounts = new int[size];
      cellRows = new int[size];
      cellPlaces = new int[size];
      int cell = 0;
      for (int menu = 0; menu < attention.length; menu++) {
        for (int option = 0; option < attention[menu].length; option++) {
          if (subject.count(menu, option) > 0) {

            cellProblems[cell] = problemOf[menu];
            cellCounts[cell] = Math.toIntExact(subject.count(menu, option));
            cellRows[cell] = (variantOf[menu] * widest + option) * widest;
            cellPlaces[cell] = place(menu, option);
            cell++;
          }
        }
      }
    }

    @Override
    public Structure structure() {
      return structure;
    }

    @Override
    public void draw(UniformRandomProvider random, Batch batch) {
      for (int draw = 0; draw < batch.size(); draw++) {
        shuffle(random);
        add(batch, draw);
      }
    }

    private void add(Batch batch, int draw) {
      for (int cell = 0; cell < cellCounts.length; cell++) {
        batch
                .counts(
                    groups[donors[cellProblems[cell]]][cellRows[cell] + turns[cellPlaces[cell]]])[
                draw] +=
            cellCounts[cell];
      }
    }
  }
}
