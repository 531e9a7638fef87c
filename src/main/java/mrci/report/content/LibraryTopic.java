package mrci.report.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.report.table.Table;
import mrci.rule.Library;
import mrci.solver.RuleSet;
import mrci.study.library.Agreement;
import mrci.study.library.LibraryDependence;
import mrci.study.library.Placement;
import mrci.study.whole.WholeAnalysis;

/** The rules themselves, and how far the findings depend on them. */
public final class LibraryTopic {
  private LibraryTopic() {}

  /** A row for each rule; with data, also its coverage. */
  public static Table catalogue(Library library, Optional<Dataset> data) {
    List<String> names = library.rules().names();
    Table.Builder<String> table =
        Table.of("rules", "The rules", names)
            .column("rule", "Rule", name -> name)
            .column("description", "What it picks", name -> library.rule(name).description())
            .column("source", "Source", name -> library.rule(name).source());
    data.ifPresent(
        choices ->
            table.column(
                "coverage",
                "Mean coverage",
                3,
                name -> Agreement.coverage(library, choices, names.indexOf(name))));
    return table.build("");
  }

  /** A row for each pair of rules. */
  public static Table agreement(List<Agreement> pairs) {
    return Table.of("agreement", "Agreement between rules", pairs)
        .column("rule", "Rule", Agreement::first)
        .column("other", "Other rule", Agreement::second)
        .column("agreement", "Agreement", 3, Agreement::share)
        .column("choices", "Choices at which both recommend", Agreement::both)
        .column("identical", "Identical", Agreement::identical)
        .build(
            "The share of choices at which both rules recommend the same option, among those at"
                + " which both recommend.");
  }

  /** The same as a matrix, for a reader. */
  private static Table agreementMatrix(List<String> names, List<Agreement> pairs) {
    Map<List<String>, Double> shares =
        pairs.stream()
            .collect(
                Collectors.toMap(pair -> List.of(pair.first(), pair.second()), Agreement::share));
    Table.Builder<String> table =
        Table.of("agreement", "Agreement between rules", names.subList(1, names.size()))
            .column("rule", "Rule", name -> name);
    names
        .subList(0, names.size() - 1)
        .forEach(
            first ->
                table.column(
                    "with_" + first,
                    first,
                    2,
                    second -> shares.getOrDefault(List.of(first, second), Double.NaN)));
    return table.build(agreement(pairs).note());
  }

  /** A sentence for each set of rules that cannot be told apart. */
  public static List<String> twins(List<Agreement> pairs) {
    Stream<String> identical =
        Agreement.twins(pairs).stream()
            .map(
                names ->
                    Words.list(names)
                        + " cannot be told apart on these menus, so "
                        + (names.stream().anyMatch(RuleSet::isAttention)
                            ? "following them adds no excess."
                            : "they split one Shapley value, and none of them has a gain."));
    Stream<String> oneSided =
        pairs.stream()
            .filter(Agreement::isOneSided)
            .map(
                pair ->
                    pair.first()
                        + " only ever recommends what "
                        + pair.second()
                        + " does. So it cannot be told apart from "
                        + pair.second()
                        + ", and following it adds no excess.");
    return Stream.concat(identical, oneSided).toList();
  }

  /** What left means, where one kind of lottery is usually there. */
  public static String placement(Placement placement) {
    String where =
        placement.position() < 0
            ? "in one position for each subject"
            : "on the " + Menu.SIDES.get(placement.position());
    return "In "
        + Words.percent(placement.share())
        + " of the choices, "
        + placement.kind().phrase()
        + " is "
        + where
        + ". So the attention rules, and the floor, measure "
        + lean(Optional.of(placement))
        + ", and not for a side.";
  }

  /** What the attention rules measure. */
  static String lean(Optional<Placement> placement) {
    return placement
        .map(usual -> "a taste for or against " + usual.kind().phrase())
        .orElse("a taste for one side");
  }

  private static String label(LibraryDependence.Kind kind) {
    return switch (kind) {
      case EV -> "EV alone";
      case PAPER -> "The paper's rules";
      case ALL -> "All rules";
      case USED -> "The rules of this report";
    };
  }

  static Report.Section section(WholeAnalysis whole) {
    List<Table> tables = new ArrayList<>();
    List<String> paragraphs =
        new ArrayList<>(
            List.of(
                "Every result is conditional on the library. More rules can only raise the index,"
                    + " so a higher excess under a larger library is not in itself evidence for"
                    + " it."));
    if (!whole.libraries().isEmpty()) {
      tables.add(
          Table.of("libraries", "The index under other libraries", whole.libraries())
              .column(
                  "library",
                  "Library",
                  row ->
                      new Table.Term(
                          row.which().name().toLowerCase(Locale.ROOT), label(row.which())))
              .column("rules", "Rules", row -> row.summary().rules().size())
              .column("mrci", "Mean MRCI", 3, row -> row.summary().mrci().mean())
              .column("excess", "Mean excess", row -> row.summary().excess().mean())
              .column(
                  "low",
                  "95% interval from",
                  row -> Interval.of(row.summary().bootstrapMeans()).low())
              .column(
                  "high",
                  "95% interval to",
                  row -> Interval.of(row.summary().bootstrapMeans()).high())
              .column(
                  "excess_positive",
                  "Share with excess above 0",
                  2,
                  row -> row.summary().excess().share(excess -> excess > 0))
              .status(row -> row.summary().status())
              .build(
                  "EV, the paper's rules and all rules each include the attention rules. The mrci"
                      + " rules command lists them."));
    }
    boolean hasMenus = whole.paper().summary().indices().get(0).subject().menus().get(0).size() > 1;
    if (!whole.agreements().isEmpty() && hasMenus) {
      tables.add(agreementMatrix(whole.library().rules().names(), whole.agreements()));
    }
    paragraphs.addAll(twins(whole.agreements()));
    return new Report.Section("Library", paragraphs, List.of(), tables);
  }

  static Optional<Report.Finding> finding(List<LibraryDependence> libraries) {
    if (libraries.isEmpty()) {
      return Optional.empty();
    }
    List<String> excess =
        libraries.stream().map(row -> Words.excess(row.summary().excess().mean(), 3)).toList();
    return Optional.of(
        new Report.Finding(
            excess.get(0),
            "Expected value alone gives an excess of "
                + excess.get(0)
                + ", against "
                + excess.get(1)
                + " for the paper's six rules and "
                + excess.get(2)
                + " for all.",
            "Each of these libraries also has the attention rules. Where expected value alone comes"
                + " close to the paper's rules, the excess is no evidence for those rules in"
                + " particular."));
  }
}
