package mrci.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.input.file.Source;
import mrci.input.table.Cells;
import mrci.input.table.ProblemTable;
import mrci.input.table.RowFilter;
import mrci.input.table.Rows;

/**
 * Reads choice data in one streaming pass. Memory grows with subjects × menus, and not with rows.
 */
public final class ChoiceFiles {
  private ChoiceFiles() {}

  /** Reads one file in a layout that its header reveals. */
  public static Dataset read(Path file) {
    return read(List.of(file), ReadOptions.defaults()).data();
  }

  /**
   * Reads files into one dataset. The path {@code -} is standard input.
   *
   * @throws InputException with the file, row, column and value of the first fault
   */
  public static Reading read(List<Path> files, ReadOptions options) {
    return read(files, options, false);
  }

  /**
   * Reads a study, or a bare list of problems, for its menus. A list comes as one subject who chose
   * left once in each row.
   *
   * @since 0.2.0
   */
  public static Reading readProblems(List<Path> files, ReadOptions options) {
    return read(files, options, true);
  }

  /** What is done with an open file. */
  private interface Pass {
    FileSummary over(Source source) throws IOException;
  }

  private static FileSummary pass(Source source, Pass pass) {
    try (source) {
      return pass.over(source);
    } catch (IOException e) {
      throw source.failure(e);
    } catch (UncheckedIOException e) {
      throw source.failure(Objects.requireNonNull(e.getCause()));
    }
  }

  private static Reading read(List<Path> files, ReadOptions options, boolean bare) {
    Stages stages = new Stages(options, bare);
    ProblemTable problems = stages.reshaping().problems();
    List<FileSummary> problemFiles = new ArrayList<>();
    for (String file : options.all(Setting.PROBLEM_FILE)) {
      problemFiles.add(
          pass(
              stages.problems(path(file)),
              source -> {
                Rows rows = source.open();
                return new FileSummary(
                    source.name(),
                    "a problem file",
                    problems.add(rows, source.stem()),
                    Map.of(),
                    FileScan.formatNotes(rows),
                    source.finish());
              }));
    }
    Tally tally = new Tally();
    List<FileSummary> summaries = new ArrayList<>();
    List<RowFilter> filters = stages.filters();
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      summaries.add(
          pass(
              stages.choices(file),
              source -> {
                if (!seen.add(source.identity())) {
                  throw new InputException(
                      source.name()
                          + " is given twice, which would double its choices. Name it once.");
                }
                FileScan scan =
                    new FileScan(
                        stages.reshaping().apply(source.open(), source), stages, filters, tally);
                scan.run();
                return scan.summary(source.finish());
              }));
    }
    summaries.addAll(problemFiles);
    if (tally.isEmpty()) {
      throw new InputException(
          "No choices are left to analyse. "
              + summaries.stream().map(FileSummary::describe).collect(Collectors.joining(" ")));
    }
    List<String> notes = new ArrayList<>(tally.notes());
    for (RowFilter filter : filters) {
      filter.unmatchedNote().ifPresent(notes::add);
    }
    Optional<String> shortfall = problems.shortfall();
    if (shortfall.isPresent() && options.has(Setting.WIDE_SUBJECTS)) {
      throw new InputException(shortfall.get());
    }
    shortfall.ifPresent(notes::add);
    Reading reading =
        new Reading(
            tally.dataset(),
            summaries,
            notes,
            tally.origins(),
            stages
                .by()
                .map(column -> tally.groups(column, options.get(Setting.REFERENCE), notes))
                .orElse(Map.of()));
    if (!reading.isCpc()) {
      if (options.ignoreShapes()) {
        notes.add("--ignore-shapes changes only files in a CPC layout.");
      }
      if (options.isOn(Setting.KEEP_NO_FEEDBACK)) {
        notes.add("--keep-no-feedback changes only files in a CPC layout.");
      }
    }
    return reading;
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(
          "--problem-file " + Cells.quote(name) + " cannot be a file name here.", e);
    }
  }
}
