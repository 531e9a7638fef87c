package mrci.cli.option;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import mrci.choice.Dataset;
import mrci.input.Reading;
import mrci.report.table.Table;
import mrci.solver.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Runs an analysis on the whole study, or once for each level of a column. */
public final class GroupOption {
  @Option(
      names = "--by",
      order = 10,
      paramLabel = "COL",
      description = "A column of conditions, sessions or blocks, between or within subjects.")
  private @Nullable String column;

  /** A table, and the worst status among its values. */
  public record Result(Table table, Status status) {}

  public Optional<String> column() {
    return Optional.ofNullable(column);
  }

  /** The analysis gets the data, and the start of any note on them. */
  public Result each(Reading reading, BiFunction<Dataset, String, Result> analysis) {
    if (column == null) {
      return analysis.apply(reading.data(), "");
    }
    Map<String, Table> tables = new LinkedHashMap<>();
    Status status = Status.OPTIMAL;
    for (Map.Entry<String, Dataset> level : reading.groups().entrySet()) {
      Result result = analysis.apply(level.getValue(), column + " " + level.getKey() + ": ");
      tables.put(level.getKey(), result.table());
      status = status.and(result.status());
    }
    return new Result(Table.stacked("group", tables), status);
  }
}
