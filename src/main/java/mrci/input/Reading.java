package mrci.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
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
 * @param signs the checks of whether the files were read as they were meant
 * @param strata for each level of {@link Setting#STRATA}, the choices of the groups that have any
 *     there
 */
public record Reading(
    Dataset data,
    List<FileSummary> files,
    List<String> notes,
    List<Origin> origins,
    Map<String, Dataset> groups,
    List<Sign> signs,
    Map<String, Map<String, Dataset>> strata) {
  /** A reading without signs. */
  public Reading(
      Dataset data,
      List<FileSummary> files,
      List<String> notes,
      List<Origin> origins,
      Map<String, Dataset> groups) {
    this(data, files, notes, origins, groups, List.of(), Map.of());
  }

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
   * @param subject the id in that row
   */
  public record Origin(Menu menu, int option, String location, String subject) {
    /** An origin whose subject is not known. */
    public Origin(Menu menu, int option, String location) {
      this(menu, option, location, "");
    }
  }

  /**
   * The signs of a wrong mapping, as sentences for the user. Those with the same remedy stand
   * together.
   *
   * @since 0.4.0
   */
  public List<String> warnings() {
    Map<String, String> byRemedy = new LinkedHashMap<>();
    for (Sign sign : signs) {
      if (sign.warning()) {
        byRemedy.merge(sign.remedy(), sign.finding(), (first, second) -> first + " " + second);
      }
    }
    List<String> warnings = new ArrayList<>();
    byRemedy.forEach(
        (remedy, findings) ->
            warnings.add("Warning: the mapping may be wrong. " + findings + " " + remedy));
    return warnings;
  }

  /** Every summary, note and warning, as sentences for the user. */
  public List<String> messages() {
    List<String> messages = FileMessages.of(files);
    messages.addAll(notes);
    messages.addAll(warnings());
    return messages;
  }

  /** Whether every file is in a CPC layout. */
  public boolean isCpc() {
    return files.stream()
        .filter(file -> !file.isLookedUp() && !file.layout().equals(FileSummary.BROKEN_OFF))
        .allMatch(file -> file.layout().startsWith("CPC"));
  }
}
