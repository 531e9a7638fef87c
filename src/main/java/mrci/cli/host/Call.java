package mrci.cli.host;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.InputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A call from R or Python, as a command line. The packages pass values as they get them, so that
 * lists, pairs and escaping are treated here alone.
 *
 * <p>Each argument is its name, its shape ({@code logical}, {@code value}, {@code list} or {@code
 * pair}), a pair's key, a count, and that many values. A mapping is one argument for each of its
 * pairs.
 */
public final class Call {
  /** The name of the argument that holds a command's files. */
  public static final String DATA = "data";

  /** Options that take one text, in which something other than a comma separates the values. */
  private static final Map<String, String> SEPARATORS =
      Map.of(
          "--options",
          "|",
          "--left",
          "|",
          "--right",
          "|",
          "--subject-column",
          "+",
          "--payoffs",
          ":");

  private final CommandSpec command;
  private final Dialect dialect;
  private final String home;

  /** The values of each option, and the files under an empty name. */
  private final Map<String, List<String>> given = new LinkedHashMap<>();

  private final List<String> flags = new ArrayList<>();

  /** {@code home} is what a leading tilde stands for. */
  public Call(CommandSpec command, Dialect dialect, String home, Iterator<String> words) {
    this.command = command;
    this.dialect = dialect;
    this.home = home;
    while (words.hasNext()) {
      String name = words.next();
      String shape = words.next();
      String key = words.next();
      add(
          name,
          shape,
          key,
          Stream.generate(words::next).limit(Integer.parseInt(words.next())).toList());
    }
  }

  private void add(String name, String shape, String key, List<String> values) {
    if (name.equals(DATA)) {
      values.forEach(file -> values("").add(path(file)));
      return;
    }
    OptionSpec option = option(name);
    String flag = option.longestName();
    if (shape.equals("logical") && option.arity().min() == 0) {
      flags.addAll(values.get(0).equalsIgnoreCase("true") ? List.of(flag) : List.of());
    } else if (option.arity().max() == 0) {
      throw new InputException(name + " is a switch, and must be true or false.");
    } else if (shape.equals("pair")) {
      if (values.isEmpty()) {
        throw new InputException(
            name + " gives no value for '" + key + "'. Give at least one, or leave it out.");
      }
      values(flag)
          .add(key + "=" + values.stream().map(Call::escaped).collect(Collectors.joining(",")));
    } else {
      // A single text is taken as on the command line, where it may be a list itself.
      boolean escapes =
          shape.equals("list")
              && !option.isMultiValue()
              && option.paramLabel().matches("VALUES|COL1,.*");
      values.forEach(
          value ->
              values(flag)
                  .add(
                      option.paramLabel().matches("FILE|DIR")
                          ? path(value)
                          : escapes ? escaped(value) : value));
    }
  }

  private List<String> values(String flag) {
    return given.computeIfAbsent(flag, unused -> new ArrayList<>());
  }

  private OptionSpec option(String name) {
    String flag = "--" + name.replaceFirst("_$", "").replace('_', '-');
    OptionSpec option = command.findOption(flag);
    if (option == null) {
      String near =
          command.options().stream()
              .map(OptionSpec::longestName)
              .filter(other -> other.regionMatches(0, flag, 0, 5))
              .map(dialect::argument)
              .collect(Collectors.joining(" or "));
      throw new InputException(
          "There is no argument "
              + name
              + ". "
              + (near.isEmpty() ? "" : "Did you mean " + near + "? ")
              + "See 'mrci "
              + command.name()
              + " --help'.");
    }
    return option;
  }

  private static String escaped(String value) {
    return value.replace(",", "\\,");
  }

  private String path(String name) {
    return name.matches("~([/\\\\].*)?") ? home + name.substring(1) : name;
  }

  /** The command and its arguments. */
  public String[] line() {
    List<String> line = new ArrayList<>(List.of(command.name()));
    line.addAll(flags);
    given.forEach(
        (flag, values) -> {
          if (!flag.isEmpty()) {
            (command.findOption(flag).isMultiValue()
                    ? values
                    : List.of(String.join(SEPARATORS.getOrDefault(flag, ","), values)))
                .forEach(value -> line.add(flag + "=" + value));
          }
        });
    if (!files().isEmpty()) {
      line.add("--");
      line.addAll(files());
    }
    return line.toArray(String[]::new);
  }

  /** The command's files. */
  public List<String> files() {
    return given.getOrDefault("", List.of());
  }
}
