package mrci.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Subject;
import mrci.input.signs.Responses;
import org.jspecify.annotations.Nullable;

/** Tries changes to the mapping on a sample of the rows. None is ever applied to the study. */
final class Trials {
  /**
   * A reading must follow expected value more strongly by this many standard errors to be
   * preferred.
   */
  static final double CLEARLY_BETTER = 2;

  /** One more column is taken for a loss only if that gains this many standard errors. */
  private static final double WORTH_A_COLUMN = 1;

  /** What the sample shows under a remedy. */
  record Trial(Remedy remedy, Responses responses) {
    double strength() {
      return responses.strength();
    }

    boolean clears() {
      return !responses.isSuspect();
    }
  }

  private final Stages stages;
  private final RowSample sample;
  private final Map<Remedy, Optional<Trial>> tried = new HashMap<>();
  private @Nullable Responses asRead;

  Trials(Stages stages, RowSample sample) {
    this.stages = stages;
    this.sample = sample;
  }

  /** How strongly the sample follows expected value as it was read. */
  double strength() {
    if (asRead == null && !sample.rows().isEmpty()) {
      asRead = new Responses(RowSample.choices(sample.rows()));
    }
    return asRead == null ? 0 : asRead.strength();
  }

  boolean isClearlyBetter(Trial trial) {
    return trial.strength() > Math.max(0, strength()) + CLEARLY_BETTER;
  }

  /** Nothing if the rows cannot be read under the remedy. */
  Optional<Trial> attempt(Remedy remedy) {
    return tried.computeIfAbsent(
        remedy,
        unused -> {
          try {
            return sample.rows().isEmpty()
                ? Optional.empty()
                : Optional.of(new Trial(remedy, new Responses(read(remedy))));
          } catch (InputException e) {
            return Optional.empty();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private Dataset read(Remedy remedy) throws IOException {
    // The kept rows are unfolded already, so the columns of counts cannot be exchanged in them.
    if (remedy.changes().containsKey(Setting.LEFT_COUNT)) {
      Dataset data = RowSample.choices(sample.rows());
      return data.withSubjects(data.subjects().stream().map(Trials::otherWayRound).toList());
    }
    Stages other = stages.with(remedy.onKeptRows(stages.options()));
    Tally tally = new Tally();
    for (RowSample.Replay rows : sample.replays()) {
      new FileScan(rows, rows.numbers(), other, tally).run();
    }
    if (tally.isEmpty()) {
      throw new InputException("No choice is left.");
    }
    return tally.dataset();
  }

  private static Subject otherWayRound(Subject subject) {
    return subject.withLeftCounts(
        IntStream.range(0, subject.menus().size())
            .mapToLong(menu -> subject.count(menu, 1))
            .toArray());
  }

  /** Among those that clear the signs, the one under which choices follow expected value most. */
  Optional<Trial> best(Stream<Remedy> candidates) {
    return clearing(candidates).stream().findFirst();
  }

  /** Those that clear the signs, with the best first. */
  List<Trial> clearing(Stream<Remedy> candidates) {
    return candidates
        .flatMap(remedy -> attempt(remedy).stream())
        .filter(Trial::clears)
        .sorted(Comparator.comparingDouble(Trial::strength).reversed())
        .toList();
  }

  /**
   * The columns that are best read as losses. It starts from some, and adds others one at a time,
   * or all at once, since a loss against an unsigned sure loss can look sensible enough.
   */
  List<String> losses(
      List<String> start, List<String> candidates, Function<List<String>, Remedy> negation) {
    List<String> losses = start;
    while (true) {
      List<String> present = losses;
      Optional<Trial> now = present.isEmpty() ? Optional.empty() : attempt(negation.apply(present));
      double bar = now.map(trial -> score(trial) + WORTH_A_COLUMN).orElse(Double.NEGATIVE_INFINITY);
      Stream<List<String>> larger =
          Stream.concat(
              candidates.stream()
                  .map(
                      column ->
                          Stream.concat(present.stream(), Stream.of(column)).distinct().toList()),
              Stream.of(Stream.concat(present.stream(), candidates.stream()).distinct().toList()));
      for (List<String> columns :
          larger.filter(columns -> columns.size() > present.size()).toList()) {
        double score = attempt(negation.apply(columns)).map(Trials::score).orElse(bar);
        if (score > bar) {
          bar = score;
          losses = columns;
        }
      }
      if (losses.equals(present) || (present.isEmpty() && bar < 0)) {
        return losses;
      }
    }
  }

  /** Any reading that clears the signs is above any that does not. */
  private static double score(Trial trial) {
    return trial.strength() - (trial.clears() ? 0 : RowSample.MOST_ROWS);
  }
}
