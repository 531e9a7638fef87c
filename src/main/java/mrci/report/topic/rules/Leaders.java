package mrci.report.topic.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.inference.SubjectIndex;
import mrci.input.signs.Placement;
import mrci.report.content.Figures;
import mrci.report.content.Glossary;
import mrci.report.figure.Figure;
import mrci.report.table.Table;
import mrci.solver.RuleSet;
import mrci.study.IndexSummary;

/** Who is led by which rule. */
record Leaders(IndexSummary summary, Optional<Placement> placement) {
  private static final String TITLE = "Who is led by which rule";
  private static final Table.Term TIE = new Table.Term("(tie)", "(tie)");

  private Table.Term floor() {
    return new Table.Term("(position)", placement.isPresent() ? "(floor)" : "(position)");
  }

  private String note() {
    return "A subject is led by the rule that gets most of their choices. %s stands for everyone with no excess, and for the attention rules, which measure %s. A tie is between rules that cover as many choices as each other."
        .formatted(floor().label(), Glossary.lean(placement));
  }

  private Table.Term leader(SubjectIndex index) {
    List<String> leaders = index.leaders();
    if (index.excess() <= 0 || leaders.stream().allMatch(RuleSet::isAttention)) {
      return floor();
    }
    return leaders.size() > 1 ? TIE : new Table.Term(leaders.get(0), leaders.get(0));
  }

  private Map<Table.Term, Long> count() {
    Map<Table.Term, Long> counts = new LinkedHashMap<>();
    Stream.concat(
            summary.rules().names(summary.rules().optional()).stream()
                .map(rule -> new Table.Term(rule, rule)),
            Stream.of(floor(), TIE))
        .forEach(leader -> counts.put(leader, 0L));
    summary.indices().forEach(index -> counts.merge(leader(index), 1L, Long::sum));
    return counts;
  }

  Table table() {
    return Table.of("leaders", TITLE, count().entrySet())
        // A rule's name is the user's text, and must be guarded as such.
        .column(
            "leader",
            "Leading rule",
            led -> led.getKey().equals(floor()) ? led.getKey() : led.getKey().key())
        .column("subjects", "Subjects", Map.Entry::getValue)
        .column("share", "Share", 2, led -> (double) led.getValue() / summary.indices().size())
        .status(led -> summary.status())
        .build(note());
  }

  Figure figure() {
    Map<Table.Term, Long> counts = count();
    return Figures.estimates(
            "leaders",
            TITLE,
            note() + " Lines are 95% intervals over subjects.",
            counts.keySet().stream().map(Table.Term::label).toList(),
            Figure.Axis.linear("Share of subjects"),
            List.of(
                Figures.shares(
                    "Subjects",
                    counts.values().stream()
                        .map(led -> (double) led / summary.indices().size())
                        .toList(),
                    summary.indices().size())),
            0)
        .labelled(summary.status());
  }
}
