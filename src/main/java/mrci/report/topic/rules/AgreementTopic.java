package mrci.report.topic.rules;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.input.signs.Placement;
import mrci.report.content.Draft;
import mrci.report.content.Inquiry;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.table.Table;
import mrci.rule.Library;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.diagnostics.Agreement;

/** The rules themselves, and what the menus can tell apart. */
public record AgreementTopic() implements Topic<List<Agreement>> {
  @Override
  public Optional<Check<List<Agreement>>> check(Inquiry inquiry) {
    Study study = inquiry.study();
    return Optional.of(
        new Check<>(
            "the agreement of rules",
            Optional.empty(),
            () -> Agreement.of(study.indexer().library(), study.data()),
            pairs -> Status.OPTIMAL));
  }

  @Override
  public void describe(List<Agreement> pairs, Inquiry inquiry, Draft draft) {
    Dataset data = inquiry.study().data();
    if (!pairs.isEmpty() && data.largestMenu() > 1) {
      draft.section("Library").tables().add(matrix(inquiry.study().rules().names(), pairs));
    }
    draft.section("Library").paragraphs().addAll(identical(pairs));
    draft.notes().addAll(identical(pairs));
    inquiry
        .placement()
        .map(Placement::sentence)
        .ifPresent(draft.section(Draft.CONCENTRATION).paragraphs()::add);
  }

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

  private static Table matrix(List<String> names, List<Agreement> pairs) {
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
  public static List<String> identical(List<Agreement> pairs) {
    Stream<String> identical =
        Agreement.identicalSets(pairs).stream()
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
                    "%1$s only ever recommends what %2$s does. So it cannot be told apart from %2$s, and following it adds no excess."
                        .formatted(pair.first(), pair.second()));
    return Stream.concat(identical, oneSided).toList();
  }
}
