package mrci.cli.host;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Rewrites a message for a caller in R or Python, who gives arguments and no flags. */
public final class Dialect {
  /** A flag, and then perhaps a value: quoted, or a word without the punctuation that ends it. */
  private static final Pattern OPTION =
      Pattern.compile(
          "(?<![\\w-])(--[a-z][a-z0-9-]*)(?:([ =])('(?:[^']|'\\\\'')*'|[^\\s']*[^\\s'.,;:)]))?");

  /**
   * A plain word after a flag is its value only where the flag is advised, as in "give --by arm".
   */
  private static final Pattern ADVISED =
      Pattern.compile("(?is).*(\\b(give|add|use|with|as in)|--[a-z-]+ \\S+) ");

  /** Even there, these go on with the sentence. */
  private static final Set<String> WORDS =
      Set.of(
          "a", "and", "another", "as", "at", "for", "from", "if", "in", "instead", "once", "or",
          "the", "to", "too", "with");

  private final boolean python;
  private final CommandSpec command;

  /** Takes the language, {@code r} or {@code python}. */
  public Dialect(String language, CommandSpec command) {
    this.python = language.equals("python");
    this.command = command;
  }

  /** The argument for a flag. */
  public String argument(String flag) {
    String name = flag.substring(2).replace('-', '_');
    return python && List.of("as", "lambda").contains(name) ? name + "_" : name;
  }

  /** The message in the caller's spelling. */
  public String say(String message) {
    String text =
        message
            .replaceAll("'mrci (\\w+) --help'", python ? "help(mrci.$1)" : "?mrci_$1")
            .replaceAll("'mrci (\\w+)'", python ? "mrci.$1()" : "mrci_$1()");
    StringBuilder said = new StringBuilder();
    Matcher found = OPTION.matcher(text);
    int done = 0;
    while (found.find(done)) {
      said.append(text, done, found.start());
      String flag = Objects.requireNonNull(found.group(1));
      OptionSpec option = command.findOption(flag);
      String value = found.group(3);
      boolean given =
          option != null
              && option.arity().max() > 0
              && value != null
              && !value.startsWith("--")
              && (!value.matches("[a-z]+")
                  || "=".equals(found.group(2))
                  || (!WORDS.contains(value)
                      && ADVISED
                          .matcher(text)
                          .region(Math.max(0, found.start() - 200), found.start())
                          .matches()));
      done = given ? found.end() : found.end(1);
      said.append(option == null ? flag : argument(flag));
      if (given && value != null) {
        said.append(python ? "=" : " = ")
            .append(literal(value))
            .append(text.startsWith(" --", done) ? "," : "");
      } else if (option != null
          && option.arity().max() == 0
          && text.substring(0, found.start()).matches("(?is).*(give|add) ")) {
        said.append(python ? "=True" : " = TRUE");
      }
    }
    return said.append(text, done, text.length()).toString();
  }

  /** A value as the language writes it. Numbers, and placeholders such as FILE, need no quotes. */
  private static String literal(String value) {
    String plain =
        value.startsWith("'")
            ? value.substring(1, value.length() - 1).replace("'\\''", "'")
            : value;
    return value.matches("[0-9.]+|[A-Z]{3,}")
        ? plain
        : '"' + plain.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
