package mrci.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.input.file.InputFile;
import mrci.input.file.RuleFile;
import mrci.input.layout.NamedLotteries;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.LookupTable;
import mrci.input.table.RowFilter;
import mrci.input.table.Rows;

/**
 * Reads choice data in one streaming pass. Memory grows with subjects × menus, and not with rows.
 */
public final class ChoiceFiles {
  /** In bytes. Even packed, a smaller file is far from any limit. */
  private static final long SMALL_FILE = 100_000;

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
  private interface Pass<T> {
    T over(InputFile source) throws IOException;
  }

  private static <T> T pass(InputFile source, Pass<T> pass) {
    try (source) {
      return pass.over(source);
    } catch (IOException e) {
      throw source.failure(e);
    } catch (UncheckedIOException e) {
      throw source.failure(Objects.requireNonNull(e.getCause()));
    }
  }

  private static Reading read(List<Path> files, ReadOptions options, boolean bare) {
    Tally tally = new Tally();
    Stages stages = new Stages(options, bare);
    Reading plain = read(files, stages, tally);
    Dataset data = plain.data();
    List<Sign> signs =
        new MappingCheck(plain, stages, tally.clues())
            .signs(!bare || !data.subjects().get(0).id().equals(Reshaping.LIST_OF_PROBLEMS));
    return new Reading(
        data, plain.files(), plain.notes(), plain.origins(), plain.groups(), signs, plain.strata());
  }

  private static Reading read(List<Path> files, Stages stages, Tally tally) {
    ReadOptions options = stages.options();
    LookupTable problems = stages.reshaping().problems();
    LookupTable subjects = stages.reshaping().subjects();
    List<FileSummary> lookups = new ArrayList<>();
    for (String file : options.all(Setting.PROBLEM_FILE)) {
      lookups.add(
          load(measured(path(file), stages::problems, problems::requireWithinLimit), problems));
    }
    for (String file : options.all(Setting.SUBJECT_FILE)) {
      lookups.add(
          load(measured(path(file), stages::subjects, subjects::requireWithinLimit), subjects));
    }
    for (String file : options.all(Setting.LOTTERY_FILE)) {
      lookups.add(
          pass(
              measured(path(file), stages::lotteries, NamedLotteries::requireWithinLimit),
              stages::loadLotteries));
    }
    for (String file : options.all(Setting.RULE_FILE)) {
      lookups.add(
          pass(
              RuleFile.source(path(file), options.digests()),
              source -> {
                Rows rows = source.open();
                return new FileSummary(
                    source.name(),
                    RuleFile.LAYOUT,
                    tally.ruleFile().add(rows),
                    Map.of(),
                    FileScan.formatNotes(rows),
                    source.finish());
              }));
    }
    List<FileSummary> summaries = scan(files, stages, tally);
    summaries.addAll(lookups);
    if (tally.isEmpty()) {
      throw new InputException(
          "No choices are left to analyse. "
              + String.join(" ", FileMessages.of(summaries))
              + stages.filters().stream()
                  .filter(RowFilter::matchedNothing)
                  .flatMap(
                      filter ->
                          filter
                              .unmatchedNote()
                              .map(note -> " " + note + " " + filter.remedy())
                              .stream())
                  .collect(Collectors.joining()));
    }
    List<String> notes = new ArrayList<>(tally.notes());
    // One that matched nothing at all is a sign, and gets a warning.
    stages.allConditions().stream()
        .filter(condition -> !condition.matchedNothing())
        .forEach(condition -> condition.unmatchedNote().ifPresent(notes::add));
    notes.addAll(subjects.matchNotes());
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
                .orElse(Map.of()),
            List.of(),
            stages.strata().map(column -> tally.strata(column, notes)).orElse(Map.of()));
    if (!reading.isCpc() && options.ignoreShapes()) {
      notes.add("--ignore-shapes changes only files in a CPC layout.");
    }
    if (!reading.isCpc() && options.isOn(Setting.KEEP_NO_FEEDBACK)) {
      notes.add("--keep-no-feedback changes only files in a CPC layout.");
    }
    if (options.has(Setting.TABLE)
        && summaries.stream().noneMatch(file -> file.notes().toString().contains("z-Tree"))) {
      notes.add("--table changes only z-Tree files. For a workbook, give --sheet.");
    }
    return reading;
  }

  /**
   * A table that is to be held in memory. Its rows are counted first, since the heap may fill long
   * before its limit is reached.
   */
  private static InputFile measured(
      Path file, Function<Path, InputFile> opener, ObjLongConsumer<Header> limit) {
    if (Files.isRegularFile(file)
        && !file.startsWith("/dev")
        && file.toFile().length() > SMALL_FILE) {
      pass(
          opener.apply(file),
          source -> {
            Rows rows = source.open();
            for (long count = 1; rows.next(); count++) {
              limit.accept(rows.header(), count);
            }
            return source;
          });
    }
    return opener.apply(file);
  }

  private static FileSummary load(InputFile file, LookupTable table) {
    return pass(
        file,
        source -> {
          Rows rows = source.open();
          return new FileSummary(
              source.name(),
              "a " + table.noun() + " file",
              table.add(rows, source.stem()),
              Map.of(),
              FileScan.formatNotes(rows),
              source.finish());
        });
  }

  /**
   * Up to half of the files may be runs that broke off. If more lack choices, the options are
   * wrong.
   */
  private static List<FileSummary> scan(List<Path> files, Stages stages, Tally tally) {
    List<FileSummary> summaries = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    int brokenOff = 0;
    for (Path file : files) {
      boolean maySkip = brokenOff < files.size() / 2;
      FileSummary summary =
          pass(
              stages.choices(file, files.size() > 1),
              source -> {
                if (!seen.add(source.identity())) {
                  throw new InputException(
                      source.name()
                          + " is given twice, which would double its choices. Name it once.");
                }
                return scan(source, stages, tally, maySkip);
              });
      brokenOff += summary.layout().equals(FileSummary.BROKEN_OFF) ? 1 : 0;
      summaries.add(summary);
    }
    return summaries;
  }

  private static FileSummary scan(InputFile source, Stages stages, Tally tally, boolean maySkip)
      throws IOException {
    Rows rows = source.open();
    Header header = rows.header();
    if (maySkip && !stages.hasChoices(header)) {
      long count = 0;
      while (rows.next()) {
        count++;
      }
      return brokenOff(
          source, count, header.names().isEmpty() ? "it is empty" : "it has no choice column");
    }
    if (header.names().isEmpty()) {
      throw new InputException(
          header.file() + " is empty. It needs a header and a row for each choice.");
    }
    FileScan scan = FileScan.of(source, rows, stages, tally);
    scan.run();
    FileSummary summary = scan.summary(source.finish());
    if (summary.rows() == 0 && !maySkip) {
      throw header.error("the file is empty below its header. It needs a row for each choice.");
    }
    return summary.rows() == 0 ? brokenOff(source, 0, "it is empty below its header") : summary;
  }

  private static FileSummary brokenOff(InputFile source, long rows, String sign)
      throws IOException {
    return new FileSummary(
        source.name(),
        FileSummary.BROKEN_OFF,
        rows,
        rows == 0 ? Map.of() : Map.of("in a file with no choice column", rows),
        List.of("Warning: " + sign + ", so it was left out as a run that broke off."),
        source.finish());
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(Cells.quote(name) + " cannot be a file name here.", e);
    }
  }
}
