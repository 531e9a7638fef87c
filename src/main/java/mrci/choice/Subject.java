package mrci.choice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One person's choices, as counts: how often each option of each distinct menu was chosen. Menus
 * are in an order that depends only on their content, with those of one problem together.
 */
public final class Subject {
  /** What the subject faced. Redrawn versions of a subject share it. */
  private static final class Faced {
    final List<Menu> menus;
    final int[] firstCells;
    final int[] problemStarts;

    /**
     * For a menu that shows the first menu of its problem in another order, where that has each
     * option.
     */
    final Map<Integer, int[]> reordered = new HashMap<>(0);

    private Faced(Collection<Menu> unordered) {
      Map<String, List<Menu>> problems = new LinkedHashMap<>();
      List<Menu> sorted = new ArrayList<>(unordered);
      Collections.sort(sorted);
      for (Menu menu : sorted) {
        problems.computeIfAbsent(menu.problemKey(), key -> new ArrayList<>(1)).add(menu);
      }
      List<Menu> ordered = new ArrayList<>();
      problemStarts = new int[problems.size() + 1];
      int next = 0;
      for (List<Menu> problem : problems.values()) {
        for (Menu menu : problem) {
          if (problem.size() > 1) {
            int[] positions = menu.positionsIn(problem.get(0));
            if (!Arrays.equals(positions, IntStream.range(0, positions.length).toArray())) {
              reordered.put(ordered.size(), positions);
            }
          }
          ordered.add(menu);
        }
        problemStarts[++next] = ordered.size();
      }
      menus = List.copyOf(ordered);
      firstCells = new int[menus.size() + 1];
      for (int menu = 0; menu < menus.size(); menu++) {
        firstCells[menu + 1] = firstCells[menu] + menus.get(menu).size();
      }
    }
  }

  private final String id;
  private final Faced faced;
  private final long[] counts;
  private final Map<String, String> traits;
  private final long observations;

  /** The chances that the user's own models give to the same menus, by the model's name. */
  private final Map<String, Chances> given;

  private Subject(
      String id,
      Faced faced,
      long[] counts,
      Map<String, String> traits,
      Map<String, Chances> given) {
    this.given = given;
    this.id = id;
    this.faced = faced;
    this.counts = counts;
    this.traits = Map.copyOf(traits);
    long total = 0;
    for (long count : counts) {
      total += count;
    }
    this.observations = total;
  }

  /** Starts a subject with no choices. */
  public static Builder builder(String id) {
    return new Builder(id);
  }

  /** The subject's id. */
  public String id() {
    return id;
  }

  /**
   * The same choices and traits under another id.
   *
   * @since 0.2.0
   */
  public Subject withId(String other) {
    return new Subject(other, faced, counts, traits, given);
  }

  /**
   * The same trials at the same menus, all of two options, with other numbers of left choices.
   *
   * @since 0.2.0
   */
  public Subject withLeftCounts(long[] lefts) {
    long[] changed = new long[counts.length];
    for (int menu = 0; menu < faced.menus.size(); menu++) {
      if (lefts.length != faced.menus.size()
          || faced.menus.get(menu).size() != 2
          || lefts[menu] < 0
          || lefts[menu] > trials(menu)) {
        throw new IllegalArgumentException(
            "Subject "
                + id
                + " needs menus of two options, and for each a count within its trials");
      }
      changed[2 * menu] = lefts[menu];
      changed[2 * menu + 1] = trials(menu) - lefts[menu];
    }
    return new Subject(id, faced, changed, traits, given);
  }

  /**
   * The same menus with other counts: one for each option, menu after menu. A menu may be left
   * without choices.
   *
   * @since 0.3.0
   */
  public Subject withCounts(long[] others) {
    boolean valid = others.length == counts.length;
    for (long count : others) {
      valid &= count >= 0;
    }
    Subject changed = new Subject(id, faced, others.clone(), traits, given);
    if (!valid || changed.observations <= 0) {
      throw new IllegalArgumentException(
          "Subject " + id + " needs " + counts.length + " counts of 0 or more, and not all 0");
    }
    return changed;
  }

  /**
   * How often each option was chosen, menu after menu.
   *
   * @since 0.3.0
   */
  public long[] counts() {
    return counts.clone();
  }

  /**
   * Where each menu starts among the {@link #counts}, and last their number.
   *
   * @since 0.3.0
   */
  public int[] menuStarts() {
    return faced.firstCells.clone();
  }

  /** The distinct menus that the subject faced. */
  public List<Menu> menus() {
    return faced.menus;
  }

  int largestMenu() {
    int largest = 0;
    for (int menu = 1; menu < faced.firstCells.length; menu++) {
      largest = Math.max(largest, faced.firstCells[menu] - faced.firstCells[menu - 1]);
    }
    return largest;
  }

  /** How often an option of a menu was chosen. */
  public long count(int menu, int option) {
    int first = faced.firstCells[menu];
    return counts[first + Objects.checkIndex(option, faced.firstCells[menu + 1] - first)];
  }

  /** How often a menu was faced. */
  public long trials(int menu) {
    long trials = 0;
    for (int cell = faced.firstCells[menu]; cell < faced.firstCells[menu + 1]; cell++) {
      trials += counts[cell];
    }
    return trials;
  }

  /** The number of choices, T. */
  public long observations() {
    return observations;
  }

  /** A fact that the file gives about the subject, such as {@code age}. */
  public Optional<String> trait(String name) {
    return Optional.ofNullable(traits.get(name));
  }

  /**
   * The chances that came with the data, for each of the user's own models. The names are sorted.
   *
   * @since 0.5.0
   */
  public Map<String, Chances> givenChances() {
    return given;
  }

  /** Where each problem starts among the menus, and last the number of menus. */
  public int[] problemStarts() {
    return faced.problemStarts.clone();
  }

  /**
   * The number of distinct problems.
   *
   * @since 0.2.0
   */
  public int problems() {
    return faced.problemStarts.length - 1;
  }

  /**
   * Whether a menu shows the first menu of its problem the other way round.
   *
   * @since 0.2.0
   */
  public boolean isMirrored(int menu) {
    int size = faced.menus.get(menu).size();
    return isReordered(menu)
        && IntStream.range(0, size).allMatch(option -> position(menu, option) == size - 1 - option);
  }

  /**
   * Whether a menu shows the first menu of its problem in another order.
   *
   * @since 0.3.0
   */
  public boolean isReordered(int menu) {
    return !faced.reordered.isEmpty() && faced.reordered.containsKey(menu);
  }

  /**
   * The position of a menu's option in the first menu of its problem.
   *
   * @since 0.3.0
   */
  public int position(int menu, int option) {
    int[] positions = faced.reordered.isEmpty() ? null : faced.reordered.get(menu);
    return positions == null ? option : positions[option];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Subject subject
        && id.equals(subject.id)
        && Arrays.equals(counts, subject.counts)
        && menus().equals(subject.menus())
        && traits.equals(subject.traits)
        && given.equals(subject.given);
  }

  @Override
  public int hashCode() {
    return 31 * id.hashCode() + Arrays.hashCode(counts);
  }

  /** Collects choices in any order. */
  public static final class Builder {
    private final String id;
    private final Map<Menu, long[]> counts = new HashMap<>();
    private final Map<String, String> traits = new HashMap<>();
    private final Map<String, Map<Menu, MeanChances>> given = new TreeMap<>();
    private long observations;

    private Builder(String id) {
      this.id = id;
    }

    /** Adds {@code count} choices of the option at position {@code option}, counting from 0. */
    public Builder add(Menu menu, int option, long count) {
      if (count < 0) {
        throw new IllegalArgumentException("Negative count " + count);
      }
      if (count > 0) {
        Objects.checkIndex(option, menu.size());
        observations = Math.addExact(observations, count);
        counts.computeIfAbsent(menu, key -> new long[key.size()])[option] += count;
      }
      return this;
    }

    /**
     * Records the chances that one of the user's own models gives to {@code count} choices at a
     * menu. Those of one menu are averaged. A model needs chances at every menu.
     *
     * @return whether they differ from the menu's earlier ones
     * @since 0.5.0
     */
    public boolean give(String model, Menu menu, double[] chances, long count) {
      if (chances.length != menu.size() || count <= 0) {
        throw new IllegalArgumentException(
            menu + " needs a chance for each option, and a count above 0");
      }
      return given
          .computeIfAbsent(model, unused -> new HashMap<>())
          .computeIfAbsent(menu, unused -> new MeanChances(chances))
          .add(chances, count);
    }

    /** Records a fact about the subject. */
    public Builder trait(String name, String value) {
      traits.put(name, value);
      return this;
    }

    /** The number of choices so far. */
    public long observations() {
      return observations;
    }

    /** The subject, who needs at least one choice. */
    public Subject build() {
      return buildBeside(null);
    }

    /**
     * The same subject, who shares another's list of menus if they faced the same ones. That saves
     * time and memory in a large study.
     *
     * @since 0.3.0
     */
    public Subject buildBeside(@Nullable Subject other) {
      if (observations == 0) {
        throw new IllegalArgumentException("Subject " + id + " has no choices");
      }
      Faced faced =
          other != null
                  && other.menus().size() == counts.size()
                  && counts.keySet().containsAll(other.menus())
              ? other.faced
              : new Faced(counts.keySet());
      long[] cells = new long[faced.firstCells[faced.menus.size()]];
      for (int menu = 0; menu < faced.menus.size(); menu++) {
        long[] chosen = Objects.requireNonNull(counts.get(faced.menus.get(menu)));
        System.arraycopy(chosen, 0, cells, faced.firstCells[menu], chosen.length);
      }
      Map<String, Chances> means = new TreeMap<>();
      given.forEach(
          (model, byMenu) -> {
            if (!byMenu.keySet().containsAll(faced.menus)) {
              throw new IllegalArgumentException(
                  "Subject " + id + " has a menu without chances of " + model);
            }
            means.put(
                model,
                Chances.of(
                    faced.menus,
                    menu -> Objects.requireNonNull(byMenu.get(faced.menus.get(menu))).mean()));
          });
      return new Subject(
          id,
          faced,
          cells,
          traits,
          means.isEmpty() ? Map.of() : Collections.unmodifiableMap(means));
    }
  }
}
