package mrci.cli.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.model.ChoiceModel;
import mrci.model.Dominance;
import mrci.model.GivenModel;
import mrci.model.LogitModel;
import mrci.model.Model;
import mrci.model.Models;
import mrci.rule.Library;
import mrci.study.planning.Truth;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how simulated subjects choose. */
public final class TruthOptions {
  private static final String RANDOM_RULE = "rrm";
  private static final double PRECISION = 0.5;
  private static final double SIDE = 0.5;
  private static final double DOMINATED = 0.02;

  /** Contextual differences are within 1 of 0, so they need a higher precision. */
  private static final double CONTEXTUAL_PRECISION = 10;

  @Option(
      names = "--model",
      order = 0,
      paramLabel = "MODEL",
      completionCandidates = ModelNames.class,
      description =
          "The truth: rrm, the Random Rule Model; ev, eu, cpt, rd or tk92, which may end in"
              + " -contextual, -side and -dominance; or the NAME of a column model:NAME.")
  private @Nullable String name;

  @Option(
      names = "--weights",
      order = 5,
      split = ",",
      paramLabel = "RULE=W",
      description = "For rrm: everyone's weights (default: random for each subject).")
  private Map<String, Double> weights = new LinkedHashMap<>();

  @Option(
      names = "--precision",
      order = 6,
      paramLabel = "X",
      description =
          "For the other models: the logit precision (default: "
              + PRECISION
              + ", and "
              + CONTEXTUAL_PRECISION
              + " with -contextual).")
  private @Nullable Double precision;

  @Option(
      names = "--curvature",
      order = 7,
      paramLabel = "X",
      description = "The power of the payoffs, r or alpha (default: 0.8; for tk92, 0.88).")
  private @Nullable Double curvature;

  @Option(
      names = "--gamma",
      order = 8,
      paramLabel = "X",
      description = "The curvature of the probability weights (default: 0.65).")
  private @Nullable Double gamma;

  @Option(
      names = "--lambda",
      order = 9,
      paramLabel = "X",
      description = "The loss aversion (default: 2.25 for tk92, and 2 for rd).")
  private @Nullable Double lambda;

  @Option(
      names = "--side",
      order = 9,
      paramLabel = "B",
      description =
          "A taste for the first option, in log-odds. It implies -side (default: "
              + SIDE
              + " with -side).")
  private @Nullable Double side;

  @Option(
      names = "--parameter",
      order = 10,
      split = ",",
      paramLabel = "NAME=X",
      description = "Any parameter of the model, by the name of its column in 'mrci fit'.")
  private Map<String, Double> parameters = new LinkedHashMap<>();

  @Option(
      names = "--clustering",
      order = 11,
      paramLabel = "RHO",
      description =
          "Lasting noise: the correlation between repetitions of a problem, up to 0.98 (default:"
              + " 0).")
  private double clustering;

  /** The model that was named. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  public boolean isRandomRule() {
    return RANDOM_RULE.equalsIgnoreCase(name);
  }

  /** Weights may name a rule of the catalogue that the library lacks. */
  public Truth truth(Given command, Library library, Optional<Dataset> data) {
    if (name == null) {
      throw new InputException(
          "Missing required option: '--model=MODEL'. Name the truth, as in --model rrm or --model"
              + " cpt.");
    }
    command.allowOnly(isRandomRule(), "to --model rrm", "--weights");
    Optional<GivenModel> own =
        name().flatMap(wanted -> data.flatMap(choices -> GivenModel.find(choices, wanted)));
    command.allowOnly(
        !isRandomRule() && own.isEmpty(),
        own.isEmpty() ? "to the models other than rrm" : "to the built-in utility models",
        "--precision",
        "--curvature",
        "--gamma",
        "--lambda",
        "--side",
        "--parameter");
    if (own.isPresent()) {
      return Truth.model(own.get().description(), own.get()::chances, clustering);
    }
    if (!isRandomRule()) {
      return model(command, name, data.map(Dataset::largestMenu).orElse(2));
    }
    boolean known =
        weights.keySet().stream()
            .allMatch(rule -> library.rules().names().stream().anyMatch(rule::equalsIgnoreCase));
    Library followed =
        known
            ? library
            : data.map(choices -> Library.of(choices, library.threshold(), List.of("all")))
                .orElseGet(
                    () -> Library.ofLotteries(library.threshold(), List.of("all"), Map.of()));
    Truth truth = Truth.randomRule(followed, weights, clustering);
    List<String> weighted =
        weights.keySet().stream().filter(rule -> weights.getOrDefault(rule, 0.0) > 0).toList();
    if (data.isPresent() && !weighted.isEmpty()) {
      Library active = followed.only(weighted);
      if (data.get().menus().stream()
          .allMatch(
              menu ->
                  IntStream.range(0, menu.size())
                      .allMatch(option -> active.activeSet(menu, option) == 0))) {
        throw new InputException(
            "This truth does not suit these problems: "
                + String.join(", ", weighted)
                + " would abstain at every one, and leave all choices to a coin. Give other"
                + " --weights.");
      }
    }
    return truth;
  }

  private Truth model(Given command, String wanted, int positions) {
    Model whole = Models.named(wanted);
    boolean notices = whole.name().endsWith(Dominance.SUFFIX);
    if (!(Models.named(whole.name().replace(Dominance.SUFFIX, "")) instanceof LogitModel named)) {
      throw new InputException(
          "--model "
              + wanted
              + " is a way to fit, and no truth. Give rrm or a utility model; for a coin, ev with"
              + " --precision 0.");
    }
    LogitModel model =
        new LogitModel(named.base(), named.contextual(), named.side() || side != null);
    Map<String, Double> values = new LinkedHashMap<>();
    if (model.base().hasPrecision()) {
      values.put(ChoiceModel.PRECISION, model.contextual() ? CONTEXTUAL_PRECISION : PRECISION);
    }
    model
        .base()
        .parameters()
        .forEach(parameter -> values.put(parameter.name(), parameter.typical()));
    for (int position = 1; model.side() && position < positions; position++) {
      values.put(LogitModel.SIDE + (position == 1 ? "" : "_" + position), position == 1 ? SIDE : 0);
    }
    if (notices) {
      values.put(Dominance.RATE, DOMINATED);
    }
    String known =
        "to a model with that parameter, and "
            + model.name()
            + " has "
            + String.join(", ", values.keySet());
    record Value(String option, String parameter, @Nullable Double value) {}
    List<Value> given =
        new ArrayList<>(
            List.of(
                new Value("--precision", ChoiceModel.PRECISION, precision),
                new Value("--curvature", values.containsKey("r") ? "r" : "alpha", curvature),
                new Value("--gamma", "gamma", gamma),
                new Value("--lambda", "lambda", lambda),
                new Value("--side", LogitModel.SIDE, side)));
    parameters.forEach((parameter, value) -> given.add(new Value("--parameter", parameter, value)));
    for (Value one : given) {
      if (one.value() != null) {
        command.allowOnly(values.containsKey(one.parameter()), known, one.option());
        values.put(one.parameter(), one.value());
      }
    }
    Double rate = values.remove(Dominance.RATE);
    Truth truth = Truth.model(model, values, clustering);
    return rate == null ? truth : truth.noticingDominance(rate);
  }
}
