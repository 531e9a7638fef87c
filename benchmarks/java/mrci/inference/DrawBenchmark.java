package mrci.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mrci.benchmark.Defaults;
import mrci.benchmark.Workloads;
import mrci.choice.Subject;
import mrci.inference.draw.CellGroups;
import mrci.inference.draw.Sampler;
import mrci.model.UtilityModel;
import mrci.random.Seeds;
import mrci.solver.Batch;
import mrci.solver.Session;
import mrci.solver.catalog.Solvers;
import mrci.study.Study;
import mrci.testing.Fixtures;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The cost of one synthetic subject, with and without the solver. Every subject takes a turn, for
 * ten batches.
 */
@OperationsPerInvocation(Batch.CAPACITY)
@SuppressWarnings("deprecation") // The earlier kinds of fit are released, and must keep working.
public class DrawBenchmark extends Defaults {
  /** A test stays with one subject, whose tables are then in the cache. */
  private static final int BATCHES_IN_A_TURN = 10;

  private record Turn(
      Subject subject,
      CellGroups groups,
      Sampler sampler,
      Targets targets,
      Session session,
      Batch batch) {}

  @State(Scope.Thread)
  public static class Tests {
    @Param({"cpt", "cpt-clustered", "permutation", "permutation-problems", "cpt-block"})
    public String nullModel;

    final UniformRandomProvider random = Seeds.stream(1);
    final long[] values = new long[Batch.CAPACITY];
    final Session plain = new Session(Solvers.exact());
    private List<Turn> turns;
    private int batches;

    @Setup
    public void setUp() {
      Study study = Fixtures.study(Workloads.study());
      turns =
          study.indices().stream()
              .limit(Workloads.isQuick() ? 2 : Integer.MAX_VALUE)
              .map(
                  index -> {
                    CellGroups groups = new CellGroups(study.indexer().library(), index.subject());
                    Sampler sampler =
                        study
                            .nullModels()
                            .named(nullModel)
                            .distribution(index.subject())
                            .sampler(study.indexer().library());
                    return new Turn(
                        index.subject(),
                        groups,
                        sampler,
                        new Targets(index, Statistic.RAW, sampler, Batch.CAPACITY),
                        study.indexer().solver().session(sampler.structure()),
                        new Batch(sampler.structure()));
                  })
              .toList();
    }

    private Turn next() {
      Turn turn = turns.get(batches++ / BATCHES_IN_A_TURN % turns.size());
      turn.batch().reset(Batch.CAPACITY);
      return turn;
    }

    private Turn draw() {
      Turn turn = next();
      turn.sampler().draw(random, turn.batch());
      return turn;
    }
  }

  /** The CPT draws again, by Commons RNG's alias sampler. */
  @State(Scope.Thread)
  public static class LibraryDraws {
    private final Tests tests = new Tests();
    private final Map<Subject, List<DiscreteSampler>> samplers = new HashMap<>();

    @Setup
    public void setUp() {
      tests.nullModel = "cpt";
      tests.setUp();
      for (Turn turn : tests.turns) {
        List<Double> chances = UtilityModel.CPT.fit(turn.subject()).leftProbabilities();
        samplers.put(
            turn.subject(),
            IntStream.range(0, chances.size())
                .<DiscreteSampler>mapToObj(
                    menu -> {
                      BinomialDistribution binomial =
                          new BinomialDistribution(
                              null, (int) turn.subject().trials(menu), chances.get(menu));
                      return AliasMethodDiscreteSampler.of(
                          tests.random,
                          IntStream.rangeClosed(0, binomial.getNumberOfTrials())
                              .mapToDouble(binomial::probability)
                              .toArray());
                    })
                .toList());
      }
    }
  }

  @Benchmark
  public Batch draw(Tests tests) {
    return tests.draw().batch();
  }

  @Benchmark
  public Session.Reached drawAndDecide(Tests tests) {
    Turn turn = tests.draw();
    return turn.session().atLeast(turn.batch(), 0, turn.targets().of(turn.batch()));
  }

  @Benchmark
  public long[] drawAndSolve(Tests tests) {
    Turn turn = tests.draw();
    turn.session().values(turn.batch(), 0, tests.values);
    return tests.values;
  }

  @Benchmark
  public long[] drawAndSolveOneByOne(Tests tests) {
    tests.plain.values(tests.draw().batch(), 0, tests.values);
    return tests.values;
  }

  @Benchmark
  public Batch drawByLibrary(LibraryDraws state) {
    Turn turn = state.tests.next();
    List<DiscreteSampler> samplers = state.samplers.get(turn.subject());
    for (int menu = 0; menu < samplers.size(); menu++) {
      int[] lefts = turn.batch().counts(turn.groups().of(menu, 0));
      int[] rights = turn.batch().counts(turn.groups().of(menu, 1));
      int trials = (int) turn.subject().trials(menu);
      DiscreteSampler sampler = samplers.get(menu);
      for (int draw = 0; draw < Batch.CAPACITY; draw++) {
        int left = sampler.sample();
        lefts[draw] += left;
        rights[draw] += trials - left;
      }
    }
    return turn.batch();
  }
}
