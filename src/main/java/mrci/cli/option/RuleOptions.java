package mrci.cli.option;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.report.content.Words;
import mrci.rule.Library;
import picocli.CommandLine.Option;

/** The options that make a library. */
public final class RuleOptions {
  @Option(
      names = "--rules",
      order = 20,
      split = ",",
      paramLabel = "RULE",
      description =
          "Rules from 'mrci rules', and the sets paper and all, as in paper,EV or MAP,SAL,A1,A2"
              + " (default: the paper's, and the data's own).")
  private List<String> rules = new ArrayList<>();

  @Option(
      names = "--family",
      order = 21,
      paramLabel = "NAME=R1,R2",
      description = "One rule that is active wherever any of these is. Repeatable.")
  private List<String> families = new ArrayList<>();

  @Option(
      names = "--threshold",
      order = 22,
      paramLabel = "GAP",
      converter = ThresholdConverter.class,
      description = "A payoff rule recommends only if its gap exceeds this (default: 0).")
  private BigDecimal threshold = BigDecimal.ZERO;

  /** Says which of the data's own rules the user's selection leaves out. */
  public Optional<String> leftOut(Dataset data, Library library) {
    List<String> used =
        Stream.concat(
                library.rules().names().stream(),
                families.stream().flatMap(family -> Stream.of(family.split("[=,]", -1)).skip(1)))
            .map(String::strip)
            .toList();
    List<String> missing =
        data.ownRules().stream()
            .filter(
                rule ->
                    data.kind() != Dataset.Kind.ACTIVE_SETS
                        && used.stream().noneMatch(rule::equalsIgnoreCase))
            .toList();
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "--rules leaves out your own "
                + (missing.size() == 1 ? "rule " : "rules ")
                + Words.list(missing)
                + ". To use a rule, add its name there.");
  }

  /** {@code otherwise} is the selection if the user made none. */
  public Library library(Optional<Dataset> data, List<String> otherwise) {
    List<String> selection = rules.isEmpty() ? otherwise : rules;
    return data.isPresent()
        ? Library.of(data.get(), threshold, selection, members())
        : Library.ofLotteries(threshold, selection, members());
  }

  /** A second library, with the same threshold, and with only the families that it names. */
  public Library other(Dataset data, List<String> selection) {
    Map<String, List<String>> named = members();
    named.keySet().retainAll(selection.stream().map(String::strip).toList());
    return Library.of(data, threshold, selection, named);
  }

  private Map<String, List<String>> members() {
    Map<String, List<String>> members = new LinkedHashMap<>();
    for (String family : families) {
      String[] parts = family.split("=", 2);
      if (parts.length < 2
          || members.put(parts[0].strip(), List.of(parts[1].split(",", -1))) != null) {
        throw new InputException(
            "--family '"
                + family
                + "' needs a name of its own and its members, as in cautious=MMn,DIS.");
      }
    }
    return members;
  }
}
