package mrci.solver.certificate;

import com.google.gson.FormattingStyle;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The claim that an instance's optimum lies from {@code value} to {@code bound}, with its proof.
 * docs/solvers.md has the format.
 *
 * @param subject whose instance it is
 * @param rules the names that the indices stand for
 * @param order the rules that reach the value, each taking all that is open
 * @param value a sum of squares that is reached
 * @param bound one that is not passed
 * @param tree an index goes down to a child, and -1 goes back up
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Certificate(
    String subject, List<String> rules, int[] order, long value, long bound, int[] tree) {
  /** The most nodes in a tree, which then takes about 2 MB. */
  public static final int MOST_NODES = 250_000;

  /** The most characters in a line. */
  public static final int LONGEST_LINE = 4_000_000;

  private static final int FORMAT = 1;
  private static final Set<String> FIELDS =
      Set.of("format", "subject", "rules", "order", "value", "bound", "tree");

  /** Writes one line of JSON. */
  public void write(Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true));
    json.beginObject()
        .name("format")
        .value(FORMAT)
        .name("subject")
        .value(subject)
        .name("rules")
        .beginArray();
    for (String rule : rules) {
      json.value(rule);
    }
    json.endArray()
        .name("order")
        .jsonValue(Arrays.toString(order))
        .name("value")
        .value(value)
        .name("bound")
        .value(bound)
        .name("tree")
        .jsonValue(Arrays.toString(tree))
        .endObject();
    out.write('\n');
  }

  /**
   * Reads one line.
   *
   * @throws IllegalArgumentException with the reason, if it is no certificate
   */
  public static Certificate parse(String line) {
    JsonReader json = new JsonReader(new StringReader(line));
    json.setStrictness(Strictness.STRICT);
    Set<String> seen = new HashSet<>();
    String subject = "";
    List<String> rules = new ArrayList<>();
    Map<String, int[]> lists = new HashMap<>();
    Map<String, Long> numbers = new HashMap<>();
    try {
      for (json.beginObject(); json.hasNext(); ) {
        String field = json.nextName();
        require(FIELDS.contains(field) && seen.add(field), "it has an unknown or repeated field");
        switch (field) {
          case "subject" -> subject = text(json);
          case "rules" -> {
            for (json.beginArray(); json.hasNext(); ) {
              rules.add(text(json));
              require(rules.size() <= Long.SIZE, "it has more than 64 rules");
            }
            json.endArray();
          }
          case "order", "tree" -> lists.put(field, indices(json));
          default -> numbers.put(field, whole(json));
        }
      }
      json.endObject();
      require(json.peek() == JsonToken.END_DOCUMENT, "something follows its end");
    } catch (IOException | IllegalStateException | NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(
          "it is not JSON of the right shape, with whole numbers", e);
    }
    require(
        seen.equals(FIELDS),
        "it needs the fields format, subject, rules, order, value, bound and tree");
    require(numbers.getOrDefault("format", 0L) == FORMAT, "its format is not " + FORMAT);
    return new Certificate(
        subject,
        rules,
        Objects.requireNonNull(lists.get("order")),
        numbers.getOrDefault("value", 0L),
        numbers.getOrDefault("bound", 0L),
        Objects.requireNonNull(lists.get("tree")));
  }

  private static int[] indices(JsonReader json) throws IOException {
    IntStream.Builder indices = IntStream.builder();
    json.beginArray();
    for (int size = 0; json.hasNext(); size++) {
      require(size < 2 * MOST_NODES, "its tree has more than " + MOST_NODES + " nodes");
      indices.add(Math.toIntExact(whole(json)));
    }
    json.endArray();
    return indices.build().toArray();
  }

  private static long whole(JsonReader json) throws IOException {
    require(json.peek() == JsonToken.NUMBER, "it has something else where a number belongs");
    return Long.parseLong(json.nextString());
  }

  private static String text(JsonReader json) throws IOException {
    require(json.peek() == JsonToken.STRING, "it has something else where a name belongs");
    return json.nextString();
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
