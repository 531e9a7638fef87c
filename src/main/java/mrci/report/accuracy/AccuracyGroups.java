package mrci.report.accuracy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Subject;
import mrci.study.AccuracyCase;
import mrci.study.AccuracyRun;
import mrci.study.AccuracySummary;

/**
 * The instances at each level of a column.
 *
 * @param column its name
 * @param levels its levels, in their order
 * @param byInstance each instance's level, if it has one
 */
public record AccuracyGroups(String column, List<String> levels, Map<String, String> byInstance) {
  /** A subject's subsamples all have that subject's level. */
  public static AccuracyGroups of(
      String column, Map<String, Dataset> groups, List<AccuracyCase> cases) {
    Map<String, String> bySubject = new HashMap<>();
    groups.forEach(
        (level, data) -> {
          for (Subject subject : data.subjects()) {
            String other = bySubject.put(subject.id(), level);
            if (other != null) {
              throw new InputException(
                  "--by %s: the instance %s has the levels %s and %s. Name a column that is the same in all of its rows."
                      .formatted(column, subject.id(), other, level));
            }
          }
        });
    Map<String, String> byInstance = new HashMap<>();
    for (AccuracyCase subsample : cases) {
      String id = subsample.id();
      Optional.ofNullable(bySubject.getOrDefault(id, bySubject.get(id.replaceFirst("/n\\d+$", ""))))
          .ifPresent(level -> byInstance.put(id, level));
    }
    return new AccuracyGroups(column, List.copyOf(groups.keySet()), byInstance);
  }

  /** One for each solver and level. */
  List<AccuracySummary> summaries(List<AccuracyRun> runs) {
    return AccuracySummary.overall(runs).stream()
        .flatMap(
            solver -> {
              Map<String, List<AccuracyRun>> byLevel =
                  solver.runs().stream().collect(Collectors.groupingBy(this::level));
              return levels.stream()
                  .filter(byLevel::containsKey)
                  .map(
                      level ->
                          new AccuracySummary(
                              solver.solver(), "", byLevel.getOrDefault(level, List.of())));
            })
        .toList();
  }

  private String level(AccuracyRun run) {
    return byInstance.getOrDefault(run.instance(), "");
  }

  String level(AccuracySummary summary) {
    return level(summary.runs().get(0));
  }
}
