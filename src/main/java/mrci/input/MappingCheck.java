package mrci.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Lottery;
import mrci.choice.Subject;
import mrci.input.layout.Layouts;
import mrci.input.signs.Placement;
import mrci.input.signs.Responses;
import mrci.input.table.Cells;
import mrci.input.table.RowFilter;

/**
 * Looks for signs of a wrong mapping. A remedy is tried on a sample of the rows before it is
 * advised, and is never applied.
 */
final class MappingCheck {
  private static final String COMPARE =
      "Hold the choices that 'mrci check' shows against what subjects saw.";

  private final Reading reading;
  private final Dataset data;
  private final Stages stages;
  private final ReadOptions options;
  private final Clues clues;
  private final Remedies remedies;
  private final Responses responses;
  private final Optional<Placement> placement;
  private final Trials trials;
  private final PlaceSigns places;
  private final LossSigns losses;
  private final List<Sign> signs = new ArrayList<>();

  MappingCheck(Reading reading, Stages stages, Clues clues) {
    this.reading = reading;
    this.data = reading.data();
    this.stages = stages;
    this.options = stages.options();
    this.clues = clues;
    this.remedies = new Remedies(options);
    this.responses = new Responses(data);
    this.placement = data.kind() == Dataset.Kind.LOTTERIES ? Placement.of(data) : Optional.empty();
    this.trials = new Trials(stages, clues.sample);
    this.places = new PlaceSigns(options, clues, trials, placement.isPresent());
    this.losses = new LossSigns(options, clues, trials);
  }

  /** Every sign. A bare list of problems has no choices to judge. */
  List<Sign> signs(boolean hasChoices) {
    boolean lotteries = data.kind() == Dataset.Kind.LOTTERIES;
    List<Suspicion> suspicions =
        Stream.of(
                places.names(),
                lotteries ? losses.columns() : Optional.<Suspicion>empty(),
                lotteries && hasChoices ? losses.rows() : Optional.<Suspicion>empty())
            .flatMap(Optional::stream)
            .toList();
    if (lotteries && hasChoices) {
      addResponses(suspicions);
      addMeaning();
    }
    for (RowFilter condition : stages.allConditions()) {
      if (condition.matchedNothing()) {
        signs.add(
            Sign.warning("unmatched", condition.unmatchedNote().orElseThrow(), condition.remedy()));
      }
    }
    suspicions.forEach(suspicion -> signs.add(suspicion.sign()));
    signs.addAll(places.signs(suspicions));
    if (lotteries) {
      addAmounts();
    }
    placement.ifPresent(
        usual ->
            signs.add(
                new Sign(
                    Sign.PLACEMENT,
                    usual.share(),
                    1.0 / usual.positions(),
                    false,
                    usual.sentence(),
                    howToGiveSides(usual))));
    addPeriods();
    return signs;
  }

  private String howToGiveSides(Placement usual) {
    boolean published = reading.isCpc() || reading.files().get(0).layout().equals(Layouts.BBS_NAME);
    String harm = "If the lotteries changed places on the screen, the excess is too low. ";
    return clues.sidesAreGiven
        ? ""
        : places.hint().isPresent()
            ? harm + places.hint().get()
            : harm
                + "To say where they were, give "
                + (published
                    ? "--screen-sides"
                    : usual.positions() == 2
                        ? "--swap-where CONDITION"
                        : "--position-columns COLUMNS")
                + ".";
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private void addResponses(List<Suspicion> suspicions) {
    String remedy = responses.isSuspect() ? likeliestRemedy(suspicions) : "";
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

  /**
   * Reversing the codes clears most signs, whatever their cause. So a fault that the file itself
   * shows comes first.
   */
  private String likeliestRemedy(List<Suspicion> suspicions) {
    for (Suspicion suspicion : suspicions) {
      if (trials.attempt(suspicion.remedy()).filter(Trials.Trial::clears).isPresent()) {
        return suspicion.advice();
      }
    }
    Optional<Trials.Trial> ofChoices =
        trials.best(
            Stream.of(
                    Stream.of(remedies.reversed()),
                    remedies.otherMeaning().stream(),
                    places.byKey())
                .flatMap(some -> some));
    // A slip in the lotteries is rarer, and must explain the choices clearly better.
    List<Trials.Trial> ofLotteries =
        trials
            .clearing(
                Stream.of(
                        losses.bestColumns().stream(),
                        remedies.unscaled().stream(),
                        remedies.crossed().stream())
                    .flatMap(some -> some))
            .stream()
            .filter(
                trial ->
                    ofChoices.isEmpty()
                        || trial.strength() > ofChoices.get().strength() + Trials.CLEARLY_BETTER)
            .toList();
    // Two ways to cross the chances can both make sense of the choices, and only one is right.
    String second =
        ofLotteries.stream()
            .skip(1)
            .findFirst()
            .map(
                trial ->
                    " If that is not what subjects saw, "
                        + trial.remedy().advice(options)
                        + ", which clears it too.")
            .orElse("");
    return ofLotteries.stream()
        .findFirst()
        .or(() -> ofChoices)
        .map(
            trial ->
                "The likeliest remedy, which clears this, is to "
                    + trial.remedy().advice(options)
                    + "."
                    + ifLosses(trial)
                    + second)
        .orElse("No simple change to the options clears this. " + COMPARE);
  }

  /** The choices cannot tell reversed codes from amounts that are all losses. */
  private String ifLosses(Trials.Trial trial) {
    return losses
        .everyPayoff()
        .filter(unused -> trial.remedy().equals(remedies.reversed()))
        .map(
            remedy ->
                " If the codes are right and the amounts are losses, "
                    + remedy.advice(options)
                    + ".")
        .orElse("");
  }

  /** Sides that were given may be met by choices that name the key, and not the lottery. */
  private void addMeaning() {
    if (!responses.isSuspect()
        && !options.has(Setting.CHOICE_IS)
        && responses.strength() < 2 * Trials.CLEARLY_BETTER) {
      boolean namesAKey = PlaceSigns.namesAKey(options.get(Setting.CHOICE_COLUMN).orElse(""));
      trials
          .best(remedies.otherMeaning().stream())
          .filter(
              trial ->
                  trials.isClearlyBetter(trial)
                      || (namesAKey && trial.strength() > trials.strength()))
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

  private void addAmounts() {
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
