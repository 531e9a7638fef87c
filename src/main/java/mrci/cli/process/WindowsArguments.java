package mrci.cli.process;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import mrci.choice.InputException;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;

/**
 * The arguments as they were typed on Windows. Java's own have passed through the ANSI code page,
 * which turns other letters into {@code ?}, and Java then takes those for wildcards.
 */
public final class WindowsArguments {
  /** Where mrci.cmd puts its whole command line. */
  private static final String VARIABLE = "MRCI_ARGUMENTS";

  private WindowsArguments() {}

  /** On other systems, these are just the given ones. */
  public static String[] of(Properties system, Map<String, String> environment, String... given) {
    if (!Terminal.isWindows(system)) {
      return given;
    }
    String line = given.length == 0 ? environment.get(VARIABLE) : null;
    if (line == null) {
      requireWhole(given);
    }
    // cmd passes single quotes on, and the manual and the messages use them.
    return (line == null ? Stream.of(given) : split(line).stream())
        .map(word -> word.replaceFirst("^(--[a-z-]+=)?'(.*)'$", "$1$2"))
        .toArray(String[]::new);
  }

  /** Only a pattern has a use for a question mark. */
  private static void requireWhole(String... given) {
    for (int i = 0; i < given.length; i++) {
      String option = i == 0 || given[i].startsWith("--") ? given[i] : given[i - 1];
      if (given[i].contains("?") && !option.matches("--(wide-|[a-z-]*pattern).*")) {
        throw new InputException(
            "The argument "
                + given[i]
                + " may have lost letters that are outside this system's code page. Run"
                + " bin\\mrci.cmd, which passes them whole, or put it in a --spec file.");
      }
    }
  }

  /** By the rules of Microsoft's C runtime. Wildcards count only outside double quotes. */
  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    int at = 0;
    while (at < line.length()) {
      if (isBlank(line.charAt(at))) {
        at++;
        continue;
      }
      StringBuilder word = new StringBuilder();
      boolean quoted = false;
      boolean wild = false;
      while (at < line.length() && (quoted || !isBlank(line.charAt(at)))) {
        int slashes = 0;
        for (; line.startsWith("\\", at); at++) {
          slashes++;
        }
        boolean quote = line.startsWith("\"", at);
        word.append("\\".repeat(quote ? slashes / 2 : slashes));
        if (quote && (slashes % 2 == 1 || (quoted && line.startsWith("\"\"", at)))) {
          word.append('"');
          at += 2 - slashes % 2;
        } else if (quote) {
          quoted = !quoted;
          at++;
        } else if (slashes == 0) {
          wild |= !quoted && "*?".indexOf(line.charAt(at)) >= 0;
          word.append(line.charAt(at++));
        }
      }
      words.addAll(wild ? matches(word.toString()) : List.of(word.toString()));
    }
    return words;
  }

  private static boolean isBlank(char letter) {
    return letter == ' ' || letter == '\t';
  }

  /** The files that a pattern names, or else the pattern itself. */
  private static List<String> matches(String word) {
    int cut = 1 + Math.max(word.lastIndexOf('\\'), word.lastIndexOf('/'));
    String folder = word.substring(0, cut);
    String[] names =
        new File(folder + ".")
            .list(
                (unused, name) ->
                    FilenameUtils.wildcardMatch(name, word.substring(cut), IOCase.INSENSITIVE));
    return names == null || names.length == 0
        ? List.of(word)
        : Stream.of(names).sorted().map(name -> folder + name).toList();
  }
}
