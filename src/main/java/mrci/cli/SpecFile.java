package mrci.cli;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mrci.choice.InputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Expands {@code --spec FILE} into the options that it holds, so that they are recorded in full.
 */
final class SpecFile {
  private static final String OPTION = "--spec";
  private static final int MAX_BYTES = 1 << 20;

  private SpecFile() {}

  static String[] expand(String[] arguments) {
    List<String> expanded = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      boolean joined = arguments[i].startsWith(OPTION + "=");
      if (joined || (arguments[i].equals(OPTION) && i + 1 < arguments.length)) {
        String file = joined ? arguments[i].substring(OPTION.length() + 1) : arguments[++i];
        expanded.addAll(options(file));
        expanded.add(OPTION + "=" + file);
      } else {
        expanded.add(arguments[i]);
      }
    }
    return expanded.toArray(String[]::new);
  }

  private static List<String> options(String file) {
    CommandSpec input = CommandSpec.forAnnotatedObject(new InputOptions());
    List<String> options = new ArrayList<>();
    for (Iterator<String> words = words(file, read(file)).iterator(); words.hasNext(); ) {
      String word = words.next();
      String name = word.split("=", 2)[0];
      OptionSpec option = input.optionsMap().get(name);
      if (option == null || name.equals(OPTION)) {
        throw new InputException(
            file
                + ": '"
                + word
                + "' is not an input option. A spec holds options such as --left and --where, and"
                + " no files; quote any value that has spaces.");
      }
      boolean separate = word.equals(name) && option.arity().min() > 0;
      if (separate && !words.hasNext()) {
        throw new InputException(file + ": " + name + " needs a value.");
      }
      options.add(separate ? name + "=" + words.next() : word);
    }
    return options;
  }

  private static String read(String file) {
    try (InputStream bytes = new FileInputStream(file)) {
      byte[] text = bytes.readNBytes(MAX_BYTES);
      boolean wide = text.length > 1 && (text[0] & 0xfe) == 0xfe;
      return (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
          .newDecoder()
          .decode(ByteBuffer.wrap(text))
          .toString()
          .replace("\ufeff", "");
    } catch (IOException e) {
      throw new InputException(
          "--spec " + file + " does not exist, or cannot be read as UTF-8 text. Check the path.",
          e);
    }
  }

  /** As a shell splits them, except that a backslash only joins lines, and #4 is a column. */
  private static List<String> words(String file, String text) {
    Matcher word =
        Pattern.compile(
                "\\s+|\\\\\\R|#(?![0-9*]).*|((?:[^\\s'\"\\\\]++|\\\\(?!\\R)|'[^']*+'|\"[^\"]*+\")++)")
            .matcher(text);
    List<String> words = new ArrayList<>();
    for (int at = 0; at < text.length(); at = word.end()) {
      if (!word.region(at, text.length()).lookingAt()) {
        throw new InputException(
            file
                + ": a quote is not closed, after "
                + (words.isEmpty() ? "the start" : words.get(words.size() - 1))
                + ".");
      }
      if (word.group(1) != null) {
        words.add(
            word.group(1).replaceAll("\\\\\\R", " ").replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"));
      }
    }
    return words;
  }
}
