package mrci.input;

import java.util.List;
import java.util.Map;
import mrci.choice.Dataset;
import mrci.choice.Menu;

/**
 * The outcome of reading files.
 *
 * @param data the choices
 * @param files what became of each file
 * @param notes what the user should know about the files together
 * @param origins where each distinct choice first appears, in the order of the files
 * @param groups the choices at each level of {@link Setting#BY}, in the order of the levels
 */
public record Reading(
    Dataset data,
    List<FileSummary> files,
    List<String> notes,
    List<Origin> origins,
    Map<String, Dataset> groups) {
  /** A reading without groups. */
  public Reading(Dataset data, List<FileSummary> files, List<String> notes, List<Origin> origins) {
    this(data, files, notes, origins, Map.of());
  }

  /**
   * The first row in which an option of a menu is chosen.
   *
   * @param menu the menu
   * @param option the position of the chosen option
   * @param location the file, row, column and value
   */
  public record Origin(Menu menu, int option, String location) {}

  /** Every summary and note, as sentences for the user. */
  public List<String> messages() {
    List<String> messages = FileMessages.of(files);
    messages.addAll(notes);
    return messages;
  }

  /** Whether every file is in a CPC layout. */
  public boolean isCpc() {
    return files.stream()
        .filter(file -> !file.isLookedUp() && !file.layout().equals(FileSummary.BROKEN_OFF))
        .allMatch(file -> file.layout().startsWith("CPC"));
  }
}
