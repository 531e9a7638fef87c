package mrci.cli;

import java.io.IOException;
import java.util.Objects;
import mrci.report.table.FrameText;
import mrci.report.table.Table;
import mrci.report.table.TableFormat;
import mrci.solver.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The form in which a command prints its table. */
final class FormatOption {
  @Option(
      names = "--format",
      order = 30,
      paramLabel = "FORMAT",
      description = "table, csv, json or latex (default: table on a terminal, else csv).")
  private @Nullable TableFormat format;

  boolean isGiven() {
    return format != null;
  }

  void print(Table table, Terminal terminal) throws IOException {
    if (format == null && terminal.hosted()) {
      FrameText.write(table, terminal.out());
      return;
    }
    Objects.requireNonNullElse(format, terminal.outIsScreen() ? TableFormat.TABLE : TableFormat.CSV)
        .write(table, terminal.out());
  }

  Status print(GroupOption.Result result, Terminal terminal) throws IOException {
    print(result.table(), terminal);
    return result.status();
  }
}
