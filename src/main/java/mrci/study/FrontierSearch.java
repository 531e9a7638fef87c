package mrci.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.inference.draw.CellGroups;
import mrci.inference.pool.Candidates;
import mrci.inference.pool.Pool;
import mrci.random.Seeds;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * Computes the {@link Frontier}: selects sublibraries on a training part, and judges them on the
 * rest.
 */
public final class FrontierSearch {
  /** Beyond 16 optional rules, a frontier stops at the K that this many solves reach. */
  private static final long AFFORDABLE_SOLVES = 2_500_000;

  private record Judged(
      long selection, double mrci, double retention, boolean tied, Status status) {}

  private final Study study;
  private final RuleSet rules;
  private final List<Subject> subjects;

  /** Prepares the frontier of a study. */
  public FrontierSearch(Study study) {
    this.study = study;
    this.rules = study.rules();
    this.subjects = study.data().subjects();
  }

  /** Why this frontier cannot be computed, if it cannot. */
  public Optional<String> objection(HoldOut holdOut) {
    if (holdOut == HoldOut.SUBJECTS && subjects.size() < 2) {
      return Optional.of("holding out subjects needs at least two");
    }
    if (holdOut == HoldOut.PROBLEMS && study.data().kind() == Dataset.Kind.ACTIVE_SETS) {
      return Optional.of("an instance table has no problems to hold out");
    }
    if (holdOut == HoldOut.PROBLEMS && problems().size() < 2) {
      return Optional.of("holding out problems needs at least two");
    }
    return study.indexer().floorObjection(subjects);
  }

  /** The frontier over a number of random splits. Without a hold-out there is one split. */
  public Frontier run(HoldOut holdOut, int splits) {
    return check(holdOut, splits).require();
  }

  /**
   * The same as a check.
   *
   * @since 0.3.0
   */
  public Check<Frontier> check(HoldOut holdOut, int splits) {
    return new Check<>(
        "the frontier" + (holdOut == HoldOut.NONE ? "" : " with held-out " + holdOut.label()),
        objection(holdOut),
        () -> compute(holdOut, splits),
        Frontier::status);
  }

  private Frontier compute(HoldOut holdOut, int splits) {
    if (splits < 1) {
      throw new InputException("The number of splits is " + splits + ", and must be at least 1.");
    }
    Candidates candidates =
        new Candidates(
            rules,
            AFFORDABLE_SOLVES / subjects.size() / (holdOut == HoldOut.PROBLEMS ? 2L * splits : 1));
    List<List<Judged>> results =
        holdOut == HoldOut.PROBLEMS
            ? splitProblems(candidates, splits)
            : splitSubjects(candidates, holdOut, splits);
    List<Frontier.Point> points =
        IntStream.range(0, results.get(0).size())
            .mapToObj(
                point -> {
                  List<Judged> atSize = results.stream().map(split -> split.get(point)).toList();
                  return new Frontier.Point(
                      Long.bitCount(atSize.get(0).selection()),
                      Sample.of(atSize, Judged::mrci).mean(),
                      Sample.of(atSize, Judged::retention).mean(),
                      atSize.stream().map(Judged::selection).toList(),
                      isTied(atSize));
                })
            .toList();
    return new Frontier(
        rules,
        holdOut,
        results.size(),
        points,
        Status.ofAll(results.stream().map(split -> split.get(0).status())));
  }

  /**
   * Another set was selected as often, or did as well in most splits that selected the leading one.
   */
  private static boolean isTied(List<Judged> splits) {
    Collection<List<Judged>> bySelection =
        splits.stream().collect(Collectors.groupingBy(Judged::selection)).values();
    int most = bySelection.stream().mapToInt(List::size).max().orElseThrow();
    List<List<Judged>> leading = bySelection.stream().filter(same -> same.size() == most).toList();
    return leading.size() > 1 || 2 * leading.get(0).stream().filter(Judged::tied).count() > most;
  }

  private List<List<Judged>> splitSubjects(Candidates candidates, HoldOut holdOut, int splits) {
    List<Pool.Member> members =
        study
            .workers()
            .map(
                "sublibraries",
                study.indices(),
                index -> member(candidates, index.subject(), index.solution().instance()));
    if (holdOut == HoldOut.NONE) {
      Pool all = new Pool(candidates, members);
      return List.of(judge(candidates, all, all));
    }
    return eachSplit(
        holdOut,
        splits,
        members,
        (training, heldOut) ->
            judge(candidates, new Pool(candidates, training), new Pool(candidates, heldOut)));
  }

  private Pool.Member member(Candidates candidates, Subject subject, Instance instance) {
    return Pool.Member.of(
        candidates, study.indexer().solver(), instance, study.indexer().solverSeed(subject.id()));
  }

  private List<List<Judged>> splitProblems(Candidates candidates, int splits) {
    Map<String, Integer> numbers = new HashMap<>();
    problems().forEach(key -> numbers.put(key, numbers.size()));
    List<int[]> problemOfMenu =
        subjects.stream()
            .map(
                subject ->
                    subject.menus().stream()
                        .mapToInt(menu -> Objects.requireNonNull(numbers.get(menu.problemKey())))
                        .toArray())
            .toList();
    List<CellGroups> groups =
        subjects.stream()
            .map(subject -> new CellGroups(study.indexer().library(), subject))
            .toList();
    Function<List<Integer>, Pool> onProblems =
        problems -> {
          BitSet included = new BitSet();
          problems.forEach(included::set);
          List<Pool.Member> members = new ArrayList<>();
          for (int i = 0; i < subjects.size(); i++) {
            Subject subject = subjects.get(i);
            int[] problemOf = problemOfMenu.get(i);
            // Subjects who faced none of the problems are not in the mean.
            groups
                .get(i)
                .instance(subject, menu -> included.get(problemOf[menu]))
                .ifPresent(instance -> members.add(member(candidates, subject, instance)));
          }
          return new Pool(candidates, members);
        };
    return eachSplit(
        HoldOut.PROBLEMS,
        splits,
        IntStream.range(0, numbers.size()).boxed().toList(),
        (training, heldOut) ->
            judge(candidates, onProblems.apply(training), onProblems.apply(heldOut)));
  }

  private <T> List<List<Judged>> eachSplit(
      HoldOut holdOut,
      int splits,
      List<T> units,
      BiFunction<List<T>, List<T>, List<Judged>> judge) {
    return study
        .workers()
        .map(
            "hold out " + holdOut.label(),
            splits,
            split -> {
              List<T> shuffled = new ArrayList<>(units);
              ListSampler.shuffle(
                  Seeds.stream(
                      study.indexer().seed(), "split", holdOut.label(), String.valueOf(split)),
                  shuffled);
              return judge.apply(
                  shuffled.subList(0, units.size() / 2),
                  shuffled.subList(units.size() / 2, units.size()));
            });
  }

  private static List<Judged> judge(Candidates candidates, Pool training, Pool heldOut) {
    return Arrays.stream(candidates.sizes())
        .mapToObj(
            size -> {
              int best = training.best(size);
              return new Judged(
                  candidates.rules(best),
                  heldOut.mrci(best),
                  heldOut.retention(best),
                  training.isTied(size),
                  training.status().and(heldOut.status()));
            })
        .toList();
  }

  private List<String> problems() {
    return study.data().menus().stream().map(Menu::problemKey).distinct().sorted().toList();
  }
}
