package mrci.report.topic;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import mrci.report.content.Words;

/** A publication that a methods paragraph may cite. {@code cited} is how a sentence names it. */
record Reference(
    String key,
    String cited,
    String authors,
    String year,
    String title,
    String journal,
    String volume,
    String pages) {
  /** Those that a text cites. */
  static List<Reference> in(String text) {
    try (InputStream file =
        Objects.requireNonNull(Reference.class.getResourceAsStream("references.csv"))) {
      return CsvReader.builder().ofNamedCsvRecord(file).stream()
          .map(
              row ->
                  new Reference(
                      row.getField("key"),
                      row.getField("cited"),
                      row.getField("authors"),
                      row.getField("year"),
                      row.getField("title"),
                      row.getField("journal"),
                      row.getField("volume"),
                      row.getField("pages")))
          .filter(reference -> text.contains(reference.cited()))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String text() {
    return Words.list(List.of(authors.split(" and ", -1)))
        + " ("
        + year
        + "). "
        + title
        + ". "
        + journal
        + (volume.isEmpty() ? "" : ", " + volume + ", " + pages)
        + ".";
  }

  String bibtex() {
    return (volume.isEmpty() ? "@unpublished{" : "@article{")
        + key
        + ",\n  author = {"
        + authors
        + "},\n  year = {"
        + year
        + "},\n  title = {{"
        + title
        + "}},\n"
        + (volume.isEmpty()
            ? "  note = {" + journal + "}"
            : "  journal = {"
                + journal
                + "},\n  volume = {"
                + volume
                + "},\n  pages = {"
                + pages.replace("-", "--")
                + "}")
        + "\n}\n";
  }
}
