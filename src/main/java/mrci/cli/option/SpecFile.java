package mrci.cli.option;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mrci.choice.InputException;
import mrci.input.file.TextDecoder;
import org.apache.commons.io.IOUtils;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Expands {@code --spec FILE} into the options that it holds, so that they are recorded in full.
 */
public final class SpecFile {
  private static final String OPTION = "--spec";
  private static final int MAX_BYTES = 1 << 20;

  private SpecFile() {}

  public static String[] expand(String[] arguments, Consumer<String> notes) {
    List<String> expanded = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      boolean joined = arguments[i].startsWith(OPTION + "=");
      if (joined || (arguments[i].equals(OPTION) && i + 1 < arguments.length)) {
        String file = joined ? arguments[i].substring(OPTION.length() + 1) : arguments[++i];
        expanded.addAll(decoded(file, List.of(arguments), notes));
        expanded.add(OPTION + "=" + file);
      } else {
        expanded.add(arguments[i]);
      }
    }
    return expanded.toArray(String[]::new);
  }

  /** A spec that is not in Unicode has the encoding of the data, which it may name itself. */
  private static List<String> decoded(String file, List<String> arguments, Consumer<String> notes) {
    try (InputStream stream = new FileInputStream(file)) {
      byte[] bytes = stream.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException(
            "--spec " + file + " is beyond the limit of 1 MB. Name a file of options.");
      }
      TextDecoder guess = TextDecoder.of(file, new ByteArrayInputStream(bytes), Optional.empty());
      List<String> options = options(file, IOUtils.toString(guess));
      if (guess.note().isEmpty()) {
        return options;
      }
      Optional<String> named =
          Pattern.compile("\0--encoding[=\0]([^\0]*)")
              .matcher("\0" + String.join("\0", arguments) + "\0" + String.join("\0", options))
              .results()
              .map(found -> found.group(1))
              .findFirst();
      if (named.isEmpty() && !arguments.contains("--quiet")) {
        notes.accept(file + ": " + guess.note().get());
      }
      return options(
          file, IOUtils.toString(TextDecoder.of(file, new ByteArrayInputStream(bytes), named)));
    } catch (IOException e) {
      throw new InputException(
          "--spec "
              + file
              + (new File(file).exists()
                  ? " cannot be read: " + e.getMessage()
                  : " does not exist. Check the path."),
          e);
    }
  }

  private static List<String> options(String file, String text) {
    CommandSpec input = CommandSpec.forAnnotatedObject(new InputOptions());
    List<String> options = new ArrayList<>();
    for (Iterator<String> words = words(file, text.replace("\ufeff", "")).iterator();
        words.hasNext(); ) {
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
