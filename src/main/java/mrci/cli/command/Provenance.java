package mrci.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import mrci.cli.process.Version;
import mrci.input.FileSummary;
import mrci.input.Setting;
import mrci.report.folder.RunRecord;
import mrci.solver.Solver;
import mrci.solver.Status;
import picocli.CommandLine.Model.OptionSpec;

/** Says how a run was made. */
final class Provenance {
  static final String RULE_CODE = "--rule-code";

  /** The stem of the files in which a report keeps the rules that came as functions. */
  static final String OWN_RULES = "own-rules";

  private static final Set<String> NO_EFFECT_ON_RESULTS =
      Set.of("--spec", "--out", "--threads", "--quiet", "--format", "--help", "--version");

  private Provenance() {}

  static String sentence(Solver solver, long seed) {
    return "Solver " + solver.name() + ", seed " + seed + ", mrci " + Version.number() + ".";
  }

  static RunRecord of(BaseCommand command, String solver, List<FileSummary> inputs, Status status) {
    List<String> arguments = new ArrayList<>(List.of(command.spec().name()));
    command.spec().positionalParameters().stream()
        .flatMap(files -> files.originalStringValues().stream())
        .forEach(file -> arguments.add(file.matches("-.+") ? "./" + file : file));
    Map<String, Object> options = new TreeMap<>();
    for (OptionSpec option : command.spec().options()) {
      String name = option.longestName();
      Object value = option.getValue();
      if (value == null || NO_EFFECT_ON_RESULTS.contains(name)) {
        continue;
      }
      if (name.equals(Setting.RULE_FILE.option()) && command.given().has(RULE_CODE)) {
        value = List.of(OWN_RULES + ".csv");
        arguments.add(name + "=" + OWN_RULES + ".csv");
      } else if (value instanceof Boolean on) {
        arguments.addAll(on ? List.of(name) : List.of());
      } else if (!name.equals(RULE_CODE)) {
        option.originalStringValues().forEach(given -> arguments.add(name + "=" + given));
      }
      // One number of restarts is recorded as a number.
      options.put(
          name.substring(2),
          json(
              name.equals("--restarts") && value instanceof List<?> list && list.size() == 1
                  ? list.get(0)
                  : value));
    }
    return new RunRecord(
        Version.number(), arguments, options, command.seed(), solver, inputs, status);
  }

  private static Object json(Object value) {
    if (value instanceof Double number && number.isInfinite()) {
      return "none";
    }
    if (value instanceof List<?> list && list.stream().anyMatch(Path.class::isInstance)) {
      return list.stream().map(String::valueOf).toList();
    }
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT);
    }
    return value instanceof Number
            || value instanceof Boolean
            || value instanceof List
            || value instanceof Map
        ? value
        : value.toString();
  }
}
