package mrci.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.choice.Subject;
import mrci.input.signs.Placement;
import mrci.input.signs.Responses;
import mrci.input.table.Cells;
import org.jspecify.annotations.Nullable;

/**
 * Looks for signs of a wrong mapping. A remedy is tried on the files before it is advised, and is
 * never applied.
 */
final class MappingCheck {
  /**
   * Another reading must follow expected value more strongly by this many standard errors to be
   * preferred.
   */
  private static final double CLEARLY_BETTER = 2;

  private static final int MOST_NEGATED = 8;
  private static final String COMPARE =
      "Hold the choices that 'mrci check' shows against what subjects saw.";

  private record Trial(Remedy remedy, Responses responses) {}

  private final Dataset data;
  private final ReadOptions options;
  private final Clues clues;
  private final Remedies remedies;
  private final Responses responses;
  private final @Nullable Function<ReadOptions, Dataset> reader;
  private final Map<Remedy, Optional<Trial>> tried = new HashMap<>();
  private final List<Sign> signs = new ArrayList<>();

  /** {@code reader} reads the files again, unless they came through a pipe. */
  MappingCheck(
      Dataset data,
      ReadOptions options,
      Clues clues,
      @Nullable Function<ReadOptions, Dataset> reader) {
    this.data = data;
    this.options = options;
    this.clues = clues;
    this.reader = reader;
    this.remedies = new Remedies(options);
    this.responses = new Responses(data);
  }

  /** Every sign. A bare list of problems has no choices to judge. */
  List<Sign> signs(boolean hasChoices) {
    boolean lotteries = data.kind() == Dataset.Kind.LOTTERIES;
    if (lotteries && hasChoices) {
      addResponses();
      addMeaning();
    }
    addPlaces();
    if (lotteries) {
      addAmounts();
      Placement.of(data)
          .ifPresent(
              usual ->
                  signs.add(
                      new Sign(
                          Sign.PLACEMENT,
                          usual.share(),
                          1.0 / usual.positions(),
                          false,
                          usual.sentence(),
                          "")));
    }
    addPeriods();
    return signs;
  }

  private Optional<Trial> attempt(Remedy remedy) {
    return tried.computeIfAbsent(
        remedy,
        unused -> {
          try {
            return Optional.ofNullable(reader)
                .map(
                    files ->
                        new Trial(remedy, new Responses(files.apply(remedy.applyTo(options)))));
          } catch (InputException e) {
            return Optional.empty();
          }
        });
  }

  private Optional<Trial> best(Stream<Remedy> candidates) {
    return candidates
        .flatMap(remedy -> attempt(remedy).stream())
        .filter(trial -> !trial.responses().isSuspect())
        .max(Comparator.comparingDouble(trial -> trial.responses().strength()));
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private void addResponses() {
    String remedy = responses.isSuspect() ? likeliestRemedy() : "";
    addShare(
        "dominated",
        responses.dominated(),
        responses.isDominatedSuspect(),
        "A lottery that is worse than another in every way",
        remedy);
    addShare(
        "higher_ev",
        responses.higherValue(),
        responses.isHigherValueSuspect(),
        "The lottery with the highest expected value",
        remedy);
    signs.add(
        new Sign(
            "follows_ev",
            responses.rising(),
            0.5,
            responses.isRisingSuspect(),
            responses.judged() == 0
                ? "No subject's choices move with expected value."
                : percent(responses.rising())
                    + " of "
                    + responses.judged()
                    + (responses.judged() == 1 ? " subject" : " subjects")
                    + " took a lottery more often as its expected value rose. A coin gives 50%.",
            responses.isRisingSuspect() ? remedy : ""));
  }

  private void addShare(
      String check, Responses.Share share, boolean suspect, String kind, String remedy) {
    signs.add(
        new Sign(
            check,
            share.value(),
            share.coin(),
            suspect,
            share.choices() == 0
                ? kind + " was never on offer."
                : String.format(
                    Locale.ROOT,
                    "%s was taken in %s of the %,d choices that had one. A coin gives %s.",
                    kind,
                    percent(share.value()),
                    share.choices(),
                    percent(share.coin())),
            suspect ? remedy : ""));
  }

  private String likeliestRemedy() {
    if (reader == null) {
      return "If the choice codes are reversed, "
          + remedies.reversed().advice(options)
          + ". That was not tried, since a pipe can be read only once.";
    }
    Stream<Remedy> ofChoices =
        Stream.of(
                Stream.of(remedies.reversed()),
                remedies.otherMeaning().stream(),
                places().map(MappingCheck::byKey))
            .flatMap(some -> some);
    Stream<Remedy> ofLotteries =
        Stream.of(
                remedies.payoffColumns().stream().limit(MOST_NEGATED).map(remedies::negated),
                remedies.unscaled().stream(),
                remedies.crossed().stream())
            .flatMap(some -> some);
    // A slip in the lotteries is rarer, and must explain the choices clearly better.
    Optional<Trial> first = best(ofChoices);
    Optional<Trial> second =
        best(ofLotteries)
            .filter(
                trial ->
                    first.isEmpty()
                        || trial.responses().strength()
                            > first.get().responses().strength() + CLEARLY_BETTER);
    return second
        .or(() -> first)
        .map(
            trial ->
                "The likeliest remedy, which clears this, is to "
                    + trial.remedy().advice(options)
                    + ".")
        .orElse("No simple change to the options clears this. " + COMPARE);
  }

  /** Sides that were given may be met by choices that name the key, and not the lottery. */
  private void addMeaning() {
    if (!responses.isSuspect()
        && !options.has(Setting.CHOICE_IS)
        && responses.strength() < 2 * CLEARLY_BETTER) {
      boolean namesAKey =
          options.get(Setting.CHOICE_COLUMN).orElse("").matches("(?i).*(key|button|press|click).*");
      best(remedies.otherMeaning().stream())
          .filter(
              trial ->
                  isClearlyBetter(trial)
                      || (namesAKey && trial.responses().strength() > responses.strength()))
          .ifPresent(
              trial ->
                  signs.add(
                      Sign.warning(
                          "choice_is",
                          "The choices follow expected value more closely if they name a position"
                              + " on the screen.",
                          "If they record the key that was pressed, "
                              + trial.remedy().advice(options)
                              + ".")));
    }
  }

  private boolean isClearlyBetter(Trial trial) {
    return trial.responses().strength() > Math.max(0, responses.strength()) + CLEARLY_BETTER;
  }

  /** The ways in which unused columns may give the order on the screen. */
  private Stream<Remedy> places() {
    return Stream.concat(
        clues.spare.sides().stream().flatMap(MappingCheck::swaps), positions().stream());
  }

  /** The value that more likely means the other way round comes first. */
  private static Stream<Remedy> swaps(SpareColumns.Column side) {
    return side.values.stream()
        .sorted(
            Comparator.comparing((String value) -> value.matches("(?i)top|up"))
                .thenComparing(Comparator.<String>naturalOrder().reversed()))
        .map(
            value -> Remedy.of(Setting.SWAP_WHERE, side.address + "=" + value.replace(",", "\\,")));
  }

  private Optional<Remedy> positions() {
    return Optional.of(addresses(clues.spare.positions()))
        .filter(columns -> !columns.isEmpty())
        .map(columns -> Remedy.of(Setting.POSITION_COLUMNS, columns));
  }

  private static String addresses(List<SpareColumns.Column> columns) {
    return columns.stream()
        .map(column -> column.address.replace(",", "\\,"))
        .collect(Collectors.joining(","));
  }

  private static Remedy byKey(Remedy order) {
    return order.and(Setting.CHOICE_IS, "position");
  }

  private void addPlaces() {
    if (clues.unknownSides > 0) {
      signs.add(
          Sign.warning(
              "unknown_sides",
              "The column of --swap-where is empty in "
                  + clues.unknownSides
                  + " of the rows that were used.",
              "If their sides are unknown, leave them out with --where."));
    }
    List<SpareColumns.Column> names = clues.spare.names();
    if (!names.isEmpty()) {
      signs.add(
          Sign.warning(
              "names",
              "The choice values "
                  + String.join(" and ", names.get(0).values)
                  + " were read as left and right, but columns "
                  + names.get(0).name
                  + " and "
                  + names.get(1).name
                  + " hold them too.",
              "If they are the names of the lotteries, "
                  + Remedy.of(Setting.CHOICE_NAMES, addresses(names))
                      .and(Setting.LEFT_VALUE, "")
                      .and(Setting.RIGHT_VALUE, "")
                      .and(Setting.OPTIONS, "")
                      .advice(options)
                  + "."));
    }
    for (SpareColumns.Column side : clues.spare.sides()) {
      addOrder(
          "side_column",
          "Column "
              + side.name
              + " is not used, and looks like a side ("
              + String.join(", ", new TreeSet<>(side.values))
              + ").",
          swaps(side).toList());
    }
    positions()
        .filter(order -> reader == null || attempt(order).isPresent())
        .ifPresent(
            order ->
                addOrder(
                    "position_columns",
                    "Columns "
                        + addresses(clues.spare.positions())
                        + " are not used, and look like positions.",
                    List.of(order)));
  }

  private void addOrder(String check, String finding, List<Remedy> orders) {
    Optional<Trial> byKey =
        best(orders.stream().map(MappingCheck::byKey)).filter(this::isClearlyBetter);
    signs.add(
        Sign.warning(
            check,
            finding + " The floor depends on where the lotteries were shown.",
            byKey
                .map(
                    trial ->
                        "The choices seem to record the key that was pressed. If so, "
                            + trial.remedy().advice(options)
                            + ".")
                .orElse(
                    "If the choices name a lottery, "
                        + orders.get(0).advice(options)
                        + ". If they record the key that was pressed, also add --choice-is"
                        + " position.")));
  }

  private void addAmounts() {
    for (String column : remedies.payoffColumns()) {
      if (clues.losses.entrySet().stream()
          .anyMatch(loss -> loss.getValue() && loss.getKey().equalsIgnoreCase(column))) {
        signs.add(
            Sign.warning(
                "unsigned_loss",
                "Column " + column + " is never negative, so it was read as a gain.",
                "If it is a loss, " + remedies.negated(column).advice(options) + "."));
      }
    }
    remedies
        .unscaled()
        .filter(unused -> areAllChancesTiny())
        .ifPresent(
            remedy ->
                signs.add(
                    Sign.warning(
                        "tiny_chances",
                        "Every chance that was read is 1% or less.",
                        "If the file holds fractions and not percentages, "
                            + remedy.advice(options)
                            + ".")));
    clues
        .coded
        .values()
        .forEach(
            coded ->
                signs.add(
                    Sign.warning(
                        "labelled_amount",
                        coded.location()
                            + " has the label "
                            + Cells.quote(coded.label())
                            + ", and was read as a number.",
                        "To leave such rows out, "
                            + Remedy.where(List.of(coded.column() + "!=" + coded.code()))
                                .advice(options)
                            + ".")));
    if (clues.padding != null) {
      signs.add(
          Sign.warning(
              "padding",
              clues.padding
                  + ": a lottery has only zeros in its cells, and was read as 0 for sure.",
              "If the zeros only fill an empty place, "
                  + Remedy.of(Setting.NO_LOTTERY, "0").advice(options)
                  + "."));
    }
  }

  private boolean areAllChancesTiny() {
    Supplier<Stream<Lottery>> risky =
        () ->
            data.subjects().stream()
                .flatMap(subject -> subject.menus().stream())
                .flatMap(menu -> menu.offered().stream())
                .filter(lottery -> lottery.size() > 1);
    return risky.get().findAny().isPresent()
        && risky
            .get()
            .allMatch(
                lottery ->
                    IntStream.range(0, lottery.size())
                            .filter(k -> lottery.probability(k) > 0.01)
                            .count()
                        == 1);
  }

  /** z-Tree repeats a variable in every later period. */
  private void addPeriods() {
    if (clues.periods.size() > 1 && data.subjects().stream().allMatch(MappingCheck::onlyRepeats)) {
      List<String> first = clues.periods.iterator().next();
      boolean oneTreatment =
          clues.periods.stream().allMatch(period -> period.get(1).equals(first.get(1)));
      signs.add(
          Sign.warning(
              "carried_over",
              "Every choice appears in several periods, and never changes. z-Tree may have carried"
                  + " it over.",
              "To count it once, "
                  + Remedy.where(oneTreatment ? first.subList(0, 1) : first).advice(options)
                  + "."));
    }
  }

  private static boolean onlyRepeats(Subject subject) {
    return LongStream.of(subject.counts()).filter(count -> count > 1).count()
            == subject.menus().size()
        && LongStream.of(subject.counts()).filter(count -> count > 0).count()
            == subject.menus().size();
  }
}
