package mrci.cli.option;

import java.io.IOException;
import java.util.Objects;
import mrci.cli.process.Terminal;
import mrci.report.table.FrameText;
import mrci.report.table.Table;
import mrci.report.table.TableFormat;
import mrci.solver.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The form in which a command prints its table. */
public final class FormatOption {
  @Option(
      names = "--format",
      order = 30,
      paramLabel = "FORMAT",
      description = "table, csv, json or latex (default: table on a terminal, else csv).")
  private @Nullable TableFormat format;

  public boolean isGiven() {
    return format != null;
  }

  public void print(Table table, Terminal terminal) throws IOException {
    if (format == null && terminal.hosted()) {
      FrameText.write(table, terminal.out());
      return;
    }
    Objects.requireNonNullElse(format, terminal.outIsScreen() ? TableFormat.TABLE : TableFormat.CSV)
        .write(table, terminal.out());
  }

  public Status print(GroupOption.Result result, Terminal terminal) throws IOException {
    print(result.table(), terminal);
    return result.status();
  }
}
