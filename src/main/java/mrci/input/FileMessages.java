package mrci.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Says what became of some files: a line for each, or for many a total and the exceptions. */
final class FileMessages {
  private static final int FEW = 3;

  /** A run is short if it has less than this share of the usual number of choices. */
  private static final double SHORT = 0.75;

  private FileMessages() {}

  static List<String> of(List<FileSummary> files) {
    List<FileSummary> runs = files.stream().filter(file -> !file.isLookedUp()).toList();
    List<String> messages = new ArrayList<>();
    if (runs.size() > FEW) {
      summarise(runs, messages);
    }
    for (FileSummary file : files) {
      if (runs.size() <= FEW || file.isLookedUp()) {
        messages.add(file.describe());
        file.notes().forEach(note -> messages.add(file.name() + ": " + note));
      }
    }
    return messages;
  }

  private static void summarise(List<FileSummary> runs, List<String> messages) {
    Map<String, Long> leftOut = new TreeMap<>();
    runs.forEach(
        run -> run.leftOut().forEach((reason, rows) -> leftOut.merge(reason, rows, Long::sum)));
    String layout =
        Collections.max(
                runs.stream()
                    .collect(
                        Collectors.groupingBy(
                            FileSummary::layout, TreeMap::new, Collectors.counting()))
                    .entrySet(),
                Map.Entry.comparingByValue())
            .getKey();
    messages.add(
        new FileSummary(
                runs.size() + " files",
                layout,
                runs.stream().mapToLong(FileSummary::rows).sum(),
                leftOut,
                List.of(),
                "")
            .describe());
    long usual = runs.stream().mapToLong(FileSummary::used).sorted().toArray()[runs.size() / 2];
    runs.stream()
        .filter(run -> !run.layout().equals(layout) || (double) run.used() < SHORT * (double) usual)
        .forEach(
            run ->
                messages.add(run.describe() + " A typical file has " + usual + " that are used."));

    // Notes that differ only in their numbers and their file are given once, unless they are rare.
    Map<String, List<String>> alike = new LinkedHashMap<>();
    runs.forEach(
        run ->
            run.notes()
                .forEach(
                    note ->
                        alike
                            .computeIfAbsent(
                                note.contains("broke off")
                                    ? run.name() + note
                                    : note.replace(run.name(), "")
                                        .replaceAll("-?[0-9][0-9.]*|column \\S+", ""),
                                unused -> new ArrayList<>())
                            .add(run.name() + ": " + note)));
    for (List<String> notes : alike.values()) {
      messages.addAll(
          notes.size() <= FEW
              ? notes
              : List.of(
                  notes.get(0) + " " + (notes.size() - 1) + " other files have such a note."));
    }
  }
}
