package mrci.dist;

import com.samskivert.mustache.Mustache;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.cli.command.Commands;
import mrci.cli.host.Dialect;
import mrci.cli.process.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Writes the R and Python functions, with their help and examples, from the commands' own
 * definitions.
 */
public final class Bindings {
  private static final List<String> HIDDEN =
      List.of("--help", "--version", "--format", "--rule-code");
  private static final List<String> COMMON =
      List.of(
          "--rules",
          "--threshold",
          "--family",
          "--solver",
          "--plugin",
          "--time-limit",
          "--restarts",
          "--seed",
          "--threads",
          "--quiet",
          "--spec",
          "--node-limit");
  private static final Path SOURCE = Path.of("src/dist");
  private static final int WIDTH = 96;

  private final CommandSpec command;
  private final boolean python;
  private final Dialect dialect;

  private Bindings(CommandSpec command, String language) {
    this.command = command;
    this.python = language.equals("python");
    this.dialect = new Dialect(language, command);
  }

  /** Takes the folder to write to. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    List<Map<String, Object>> r = new ArrayList<>();
    List<Map<String, Object>> python = new ArrayList<>();
    for (CommandSpec command : commands()) {
      r.add(new Bindings(command, "r").describe());
      python.add(new Bindings(command, "python").describe());
      write(
          "command.Rd",
          r.get(r.size() - 1),
          folder.resolve("r/man/mrci_" + command.name() + ".Rd"));
    }
    CommandSpec index =
        commands().stream()
            .filter(command -> command.name().equals("index"))
            .findAny()
            .orElseThrow();
    write(
        "reading.Rd", new Bindings(index, "r").describe(), folder.resolve("r/man/mrci_reading.Rd"));
    write(
        "reading.py",
        new Bindings(index, "python").describe(),
        folder.resolve("python/reading.py"));
    write(
        "commands.R",
        Map.of("commands", r, "index", new Bindings(index, "r").describe()),
        folder.resolve("r/R/commands.R"));
    write("commands.py", Map.of("commands", python), folder.resolve("python/_commands.py"));
  }

  private static List<CommandSpec> commands() {
    return Commands.all(Terminal.standard()).getSubcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(command -> command.findOption("--seed") != null)
        .toList();
  }

  private static void write(String template, Object context, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(
        file,
        Mustache.compiler()
            .escapeHTML(false)
            .withDelims("<< >>")
            .compile(Files.readString(SOURCE.resolve("templates/" + template + ".mustache")))
            .execute(context));
  }

  private Map<String, Object> describe() throws IOException {
    List<OptionSpec> options =
        command.options().stream()
            .filter(option -> !HIDDEN.contains(option.longestName()))
            .sorted(Comparator.comparing(this::rank).thenComparingInt(OptionSpec::order))
            .toList();
    Map<String, Object> view = new HashMap<>();
    view.put("name", command.name());
    view.put(
        "title", text(command.usageMessage().description()[0].replaceFirst("\\.$", ""), "", 0));
    view.put(
        "description", text(String.join(" ", command.usageMessage().description()), "    ", 7));
    view.put("hasData", !command.positionalParameters().isEmpty());
    view.put(
        "needsData",
        command.positionalParameters().stream().anyMatch(files -> files.arity().min() > 0));
    view.put("mayBeText", command.name().equals("export"));
    List<OptionSpec> reading = options.stream().filter(this::readsFiles).toList();
    view.put("options", options.stream().flatMap(this::arguments).toList());
    view.put(
        "own",
        options.stream().filter(option -> !readsFiles(option)).flatMap(this::arguments).toList());
    view.put("reading", reading.stream().map(this::describe).toList());
    view.put("reads", !reading.isEmpty());
    view.put("columns", columns());
    view.put("example", example());
    return view;
  }

  /** An option's argument. Wherever a library is chosen, the user's own functions can join it. */
  private Stream<Map<String, String>> arguments(OptionSpec option) {
    if (!option.longestName().equals("--rules")) {
      return Stream.of(describe(option));
    }
    String help =
        "Your own rules, which join the library: "
            + (python
                ? "a dict of functions by name. Each takes a menu, which is a list of lotteries"
                    + " with the attributes payoffs and chances. It returns the position that it"
                    + " recommends, from 0, or None."
                : "a named list of functions. Each takes a menu, which is a list of lotteries with"
                    + " the elements payoffs and chances. It returns the position that it"
                    + " recommends, from 1, or NA.");
    return Stream.of(
        describe(option),
        Map.of(
            "argument",
            "own_rules",
            "type",
            "Mapping[str, Rule] | None",
            "default",
            fallback(option),
            "help",
            text(help, "        ", 8)));
  }

  private Map<String, String> describe(OptionSpec option) {
    return Map.of(
        "argument", dialect.argument(option.longestName()),
        "type", type(option),
        "default", fallback(option),
        "help", text(dialect.say(String.join(" ", option.description())), "        ", 8));
  }

  private boolean readsFiles(OptionSpec option) {
    CommandSpec input = command.mixins().get("input");
    return input != null && input.optionsMap().containsKey(option.longestName());
  }

  /** A command's main arguments come first, then those that most have, and last those for files. */
  private int rank(OptionSpec option) {
    return readsFiles(option) ? 2 : COMMON.contains(option.longestName()) ? 1 : 0;
  }

  private String fallback(OptionSpec option) {
    if (option.arity().max() == 0) {
      return python ? "False" : "FALSE";
    }
    return python ? "None" : "NULL";
  }

  private static String type(OptionSpec option) {
    Class<?> value = option.auxiliaryTypes()[0];
    if (option.arity().max() == 0) {
      return "bool";
    }
    if (option.type() == Map.class) {
      return "Mapping[str, float] | str | None";
    }
    String one = "Value";
    if (List.of("DIR", "PATH").contains(option.paramLabel())) {
      one = "PathName";
    } else if (option.paramLabel().equals("FILE")) {
      return "Data | None";
    } else if (value.isEnum()) {
      one =
          Stream.of(value.getEnumConstants())
              .map(constant -> '"' + constant.toString().toLowerCase(Locale.ROOT) + '"')
              .collect(Collectors.joining(",\n        ", "Literal[\n        ", ",\n    ]"));
    } else if (List.of(int.class, Integer.class, long.class).contains(value)) {
      one = "int";
    } else if (List.of(double.class, Double.class, BigDecimal.class).contains(value)) {
      one = "float";
    }
    if (option.isMultiValue()) {
      return one.equals("Value") ? "Values | None" : one + " | Sequence[" + one + "] | None";
    }
    return (one.equals("Value") ? "Values" : one)
        + (option.arity().min() == 0 ? " | bool" : "")
        + " | None";
  }

  private List<Map<String, String>> columns() throws IOException {
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().ofNamedCsvRecord(SOURCE.resolve("columns.csv"))) {
      List<Map<String, String>> columns =
          rows.stream()
              .filter(
                  row -> List.of(row.getField("commands").split(" ", -1)).contains(command.name()))
              .map(
                  row ->
                      Map.of(
                          "column",
                          row.getField("column").replace(" ", ", "),
                          "meaning",
                          text(row.getField("meaning"), "        ", 8)))
              .toList();
      if (columns.isEmpty()) {
        throw new IllegalStateException("columns.csv describes no column of " + command.name());
      }
      return columns;
    }
  }

  /** The example of the command's help, as a call on the packages' own study. */
  private Map<String, Object> example() {
    String[] footer = command.usageMessage().footer();
    String[] words = footer[footer.length - 1].replaceFirst(" > .*", "").strip().split(" ", -1);
    List<String> arguments = new ArrayList<>();
    // An example that needs someone's data runs only where those are.
    String condition = "";
    for (int i = 2; i < words.length; i++) {
      OptionSpec option = command.findOption(words[i]);
      if (option == null) {
        arguments.add(python ? "mrci.example()" : "mrci_example()");
        continue;
      }
      String value = python ? "True" : "TRUE";
      if (option.arity().min() > 0) {
        value = literal(option, words[++i]);
        if (List.of("FILE", "PATH").contains(option.paramLabel())) {
          condition = (python ? "os.path.exists(" : "file.exists(") + value + ")";
        }
      }
      arguments.add(dialect.argument(option.longestName()) + (python ? "=" : " = ") + value);
    }
    return Map.of("arguments", arguments, "guarded", !condition.isEmpty(), "condition", condition);
  }

  private String literal(OptionSpec option, String value) {
    if (option.paramLabel().equals("DIR")) {
      return python ? "tempfile.mkdtemp()" : "tempfile()";
    }
    List<String> parts =
        Stream.of(value.split(",", -1))
            .map(part -> part.matches("[0-9.]+") ? part : '"' + part + '"')
            .toList();
    return parts.size() == 1
        ? parts.get(0)
        : (python ? "[" : "c(") + String.join(", ", parts) + (python ? "]" : ")");
  }

  /** Escaped for a docstring or for Rd, and wrapped. Its first line starts at a given column. */
  private String text(String plain, String indent, int start) {
    String escaped = plain.replace("%%", "%").replace("\\", "\\\\");
    if (!python) {
      return escaped.replaceAll("[%{}]", "\\\\$0");
    }
    StringBuilder wrapped = new StringBuilder();
    int column = start;
    for (String word : escaped.split(" ", -1)) {
      boolean breaks = column + word.length() >= WIDTH;
      wrapped.append(wrapped.isEmpty() ? "" : breaks ? "\n" + indent : " ").append(word);
      column = (breaks ? indent.length() : column) + word.length() + 1;
    }
    return wrapped.toString();
  }
}
