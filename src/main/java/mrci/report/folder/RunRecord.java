package mrci.report.folder;

import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mrci.input.FileSummary;
import mrci.solver.Status;

/**
 * What it takes to repeat a run. It holds nothing that varies between equal runs, such as the time.
 *
 * @param version the version of mrci
 * @param arguments the command line, without the options that change no result
 * @param options the value of every option that can change a result, defaults included
 * @param seed the seed
 * @param solver the solver's name
 * @param inputs the files that were read
 * @param status the worst status among all values
 */
public record RunRecord(
    String version,
    List<String> arguments,
    Map<String, Object> options,
    long seed,
    String solver,
    List<FileSummary> inputs,
    Status status) {
  private static final int FORMAT_VERSION = 1;

  /** The text of {@code run.json}. */
  public String json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format_version", FORMAT_VERSION);
    json.put("version", version);
    json.put("java", System.getProperty("java.version"));
    json.put("arguments", arguments);
    json.put("options", options);
    json.put("seed", seed);
    json.put("solver", solver);
    json.put("status", status.label());
    json.put(
        "inputs",
        inputs.stream()
            .map(
                file ->
                    new TreeMap<>(
                        Map.of(
                            "file",
                            file.name(),
                            "sha256",
                            file.sha256(),
                            "layout",
                            file.layout(),
                            "rows",
                            file.rows(),
                            "rows_left_out",
                            file.leftOut())))
            .toList());
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json) + "\n";
  }
}
