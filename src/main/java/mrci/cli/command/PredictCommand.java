package mrci.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.cli.option.FormatOption;
import mrci.cli.option.GroupOption;
import mrci.cli.option.ModelNames;
import mrci.input.Reading;
import mrci.model.GivenModel;
import mrci.model.Model;
import mrci.report.topic.rivals.PredictionTables;
import mrci.rule.Library;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.Study;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Prediction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Compare rules with utility models on problems that they were not fitted to.",
    footer = {"%nExample:", "  mrci predict choices.csv --summary"})
final class PredictCommand extends StudyCommand {
  @Option(
      names = "--model",
      order = 0,
      split = ",",
      paramLabel = "MODEL",
      completionCandidates = ModelNames.class,
      description =
          ModelNames.HELP
              + "; utility-average or rules-average; the baselines coin and side; or the NAME of a"
              + " column model:NAME (default: coin, side, ev, cpt, cpt-contextual-side, rrm-shrunk"
              + " and the two averages, where they suit; tk92-contextual-side where lotteries mix"
              + " gains and losses; and your own).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--folds",
      order = 1,
      paramLabel = "K|all",
      description =
          "Deal each subject's problems into this many folds; all leaves out one at a time. The two"
              + " averages keep the study's own folds, up to 100 (default: ${DEFAULT-VALUE}).")
  private String folds = String.valueOf(Prediction.DEFAULT_FOLDS);

  @Option(
      names = "--summary",
      order = 2,
      description = "Give a row for each model instead, with its difference from a reference.")
  private boolean summary;

  @Option(
      names = "--reference",
      order = 3,
      paramLabel = "MODEL",
      completionCandidates = ModelNames.class,
      description =
          "With --summary: the model to compare with (default: the utility model with the lowest"
              + " mean Brier score).")
  private @Nullable String reference;

  @Option(
      names = "--per-problem",
      order = 4,
      description =
          "Give a row for each subject, menu and model instead, with the counts and the held-out"
              + " chances.")
  private boolean perProblem;

  @Option(
      names = "--reference-rules",
      order = 5,
      split = ",",
      paramLabel = "RULE",
      description =
          "A second library, written as for --rules. It adds the model rules-average-reference, and"
              + " makes that the reference, so that the row of rules-average compares the two"
              + " libraries.")
  private List<String> referenceRules = new ArrayList<>();

  @Mixin private GroupOption groups;
  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    allowOnly(summary, "with --summary", "--reference");
    allowOnly(!summary, "without --summary", "--per-problem");
    allowOnly(referenceRules.isEmpty(), "without --reference-rules", "--reference");
    int most = folds();
    Reading reading = read(false);
    Function<String, Model> find =
        name ->
            GivenModel.find(reading.data(), name)
                .map(Model.class::cast)
                .orElseGet(() -> Averaged.orOther(name));
    Optional<Model> otherRules =
        referenceRules.isEmpty()
            ? Optional.empty()
            : Optional.of(Averaged.reference(otherLibrary(reading)));
    Optional<Model> compared = otherRules.or(() -> Optional.ofNullable(reference).map(find));
    List<Model> named = names.stream().map(find).toList();
    List<Model> models =
        Stream.concat(
                (named.isEmpty() ? Prediction.defaultModels(reading.data()) : named).stream(),
                Stream.concat(otherRules.map(unused -> Averaged.RULES).stream(), compared.stream()))
            .distinct()
            .toList();
    allowOnly(
        models.stream().anyMatch(model -> model.kind() == Model.Kind.RULES),
        "to the models rrm, rrm-shrunk and rules-average",
        "--rules",
        "--family",
        "--threshold");
    Study study = study(reading, Solvers.exact());
    groups
        .column()
        .ifPresent(
            column ->
                note(
                    "With --by "
                        + column
                        + ", each model is fitted afresh within each level. It then learns from"
                        + " fewer problems, which can change which model wins. To split the errors"
                        + " of one fit, give --per-problem."));
    return format.print(
        groups.each(
            reading,
            (data, group) -> {
              Study own =
                  PredictionTables.predictable(
                      study.withSubjects(data.subjects()), text -> note(group + text));
              Prediction prediction = Prediction.of(own, models, most).require();
              PredictionTables.notes(prediction, most).forEach(text -> note(group + text));
              PredictionTables.caution(prediction).ifPresent(text -> note(group + text));
              otherRules.ifPresent(
                  other -> note(group + PredictionTables.libraries(prediction, other)));
              return new GroupOption.Result(
                  summary
                      ? PredictionTables.summary(
                          prediction, compared.orElseGet(prediction::reference))
                      : perProblem
                          ? PredictionTables.problems(prediction)
                          : PredictionTables.subjects(prediction),
                  Status.OPTIMAL);
            }),
        terminal());
  }

  private Library otherLibrary(Reading reading) {
    try {
      return ruleOptions().other(reading.data(), referenceRules);
    } catch (InputException e) {
      throw new InputException(
          String.valueOf(e.getMessage()).replace("--rules", "--reference-rules"), e);
    }
  }

  private int folds() {
    if (folds.equalsIgnoreCase("all")) {
      return Prediction.ALL_FOLDS;
    }
    if (!folds.matches("[2-9]|[1-9][0-9]{1,5}")) {
      throw new InputException(
          "--folds is '" + folds + "'. Give a whole number from 2 to 999,999, or all.");
    }
    return Integer.parseInt(folds);
  }
}
