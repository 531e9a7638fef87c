package mrci.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.InputException;
import mrci.cli.option.FormatOption;
import mrci.input.table.Cells;
import mrci.report.certificate.CertificateFile;
import mrci.report.content.Words;
import mrci.report.table.Table;
import mrci.solver.Instance;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.solver.certificate.Verifier;
import mrci.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Check certificates against the data, without any solver.",
    footer = {"%nExample:", "  mrci verify choices.csv --certificate proofs.jsonl"})
final class VerifyCommand extends StudyCommand {
  /** {@code reason} is empty unless the certificate is refused. */
  private record Row(String subject, long value, long bound, String reason) {
    String status() {
      return !reason.isEmpty() ? "refused" : value == bound ? "optimal" : "bounded";
    }

    /** A refused figure must not be taken for a result. */
    Object ifProved(long figure) {
      return reason.isEmpty() ? figure : Table.EMPTY;
    }
  }

  @Option(
      names = "--certificate",
      order = 0,
      required = true,
      paramLabel = "PATH",
      description =
          "The file that index --certificate wrote. Give the same data and rules as there.")
  private Path certificate = Path.of("");

  @Mixin private FormatOption format;

  @Override
  Status run() throws IOException {
    Map<String, Instance> instances = new LinkedHashMap<>();
    for (Study study : studies(read(false), Solvers.exact())) {
      study
          .data()
          .subjects()
          .forEach(
              subject -> instances.put(subject.id(), study.indexer().library().instance(subject)));
    }
    Map<String, Row> checked = new HashMap<>();
    CertificateFile.read(
        certificate,
        claim -> {
          Instance data = instances.get(claim.subject());
          if (data == null || checked.containsKey(claim.subject())) {
            throw new IllegalArgumentException(
                "its subject "
                    + Cells.quote(claim.subject())
                    + (data == null ? " is not in the data" : " already has a certificate"));
          }
          String reason = Verifier.objection(claim, data).orElse("");
          checked.put(
              claim.subject(), new Row(claim.subject(), claim.value(), claim.bound(), reason));
        });
    List<Row> rows =
        instances.keySet().stream()
            .map(
                id ->
                    checked.getOrDefault(
                        id, new Row(id, 0, 0, "the file has no certificate for it")))
            .toList();
    format.print(
        Table.of("verify", "Certificates", rows)
            .column("subject", Row::subject)
            .column("value", row -> row.ifProved(row.value()))
            .column("bound", row -> row.ifProved(row.bound()))
            .column("status", Row::status)
            .column("reason", Row::reason)
            .build(""),
        terminal());
    terminal().out().flush();
    List<Row> refused = rows.stream().filter(row -> !row.reason().isEmpty()).toList();
    if (!refused.isEmpty()) {
      throw new InputException(
          "Refused: "
              + refused.size()
              + " of "
              + Words.count(rows.size(), "subject")
              + ". The first is "
              + refused.get(0).subject()
              + ": "
              + refused.get(0).reason()
              + ". Check that the data and --rules are those of the run that was certified.");
    }
    return Status.OPTIMAL;
  }
}
