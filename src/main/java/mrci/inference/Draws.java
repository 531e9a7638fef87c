package mrci.inference;

import java.util.Arrays;
import java.util.List;
import mrci.inference.draw.Sampler;
import mrci.random.Seeds;
import mrci.solver.Batch;
import mrci.solver.Checker;
import mrci.solver.Session;
import mrci.solver.Status;

/**
 * The synthetic subjects of one test. Each batch has a random stream of its own, so batches can be
 * shared among threads without changing any result.
 */
final class Draws {
  /**
   * This many draws are solved in full, for the null's means. Later ones need only a yes or a no.
   */
  private static final int SOLVED = 2 * Batch.CAPACITY;

  private final MonteCarloTest test;
  private final SubjectIndex observed;
  private final String name;
  private final NullDistribution distribution;
  private final double[] mrcis;
  private final double[] excesses;
  private int reached;
  private Status status;

  /** Without {@code described}, no draw is solved in full. */
  Draws(
      MonteCarloTest test,
      SubjectIndex observed,
      String name,
      NullDistribution distribution,
      boolean described) {
    this.test = test;
    this.observed = observed;
    this.name = name;
    this.distribution = distribution;
    if (!distribution.subject().equals(observed.subject())) {
      throw new IllegalArgumentException(
          "The null model " + name + " gave the distribution of another subject");
    }
    this.mrcis = new double[described ? Math.min(test.draws(), SOLVED) : 0];
    this.excesses = new double[mrcis.length];
    this.status = observed.status();
  }

  int batches() {
    return (test.draws() - 1) / Batch.CAPACITY + 1;
  }

  /** Draws every {@code stride}th batch from the {@code first}. */
  void run(int first, int stride) {
    Indexer indexer = test.indexer();
    String id = observed.subject().id();
    int capacity = Math.min(Batch.CAPACITY, test.draws());
    Sampler sampler = distribution.sampler(indexer.library());
    Targets targets = new Targets(observed, test.statistic(), sampler, capacity);
    Session session = Checker.session(indexer.solver(), sampler.structure());
    Batch batch = new Batch(sampler.structure(), capacity);
    long solverSeed = Seeds.derive(indexer.seed(), id, "solver", name);
    for (int number = first; number < batches(); number += stride) {
      int done = number * Batch.CAPACITY;
      batch.reset(Math.min(capacity, test.draws() - done));
      sampler.draw(
          number == 0
              ? Seeds.stream(indexer.seed(), id, "draws", name)
              : Seeds.stream(indexer.seed(), id, "draws", name, String.valueOf(number)),
          batch);
      long[] toReach = targets.of(batch);
      if (done < mrcis.length) {
        long[] values = new long[capacity];
        add(
            Session.Reached.of(
                session.values(batch, solverSeed + done, values), values, toReach, batch.size()));
        keep(batch, targets, values, done);
      } else {
        add(session.atLeast(batch, solverSeed + done, toReach));
      }
    }
  }

  private synchronized void add(Session.Reached answer) {
    reached += answer.draws();
    status = status.and(answer.status());
  }

  private void keep(Batch batch, Targets targets, long[] values, int done) {
    boolean floored = batch.structure().isPartitionedByAttention();
    long[] floors = new long[batch.size()];
    if (floored) {
      batch.floors(floors);
    }
    for (int draw = 0; draw < batch.size(); draw++) {
      double squaredSize = (double) (targets.size(draw) * targets.size(draw));
      mrcis[done + draw] = (double) values[draw] / squaredSize;
      excesses[done + draw] =
          floored ? (double) (values[draw] - floors[draw]) / squaredSize : Double.NaN;
    }
  }

  /** Whether every draw was at least as concentrated, so that no p-value can be larger. */
  synchronized boolean reachedAll() {
    return reached == test.draws();
  }

  /** Takes the p-value of another rival, if it is larger. */
  synchronized void keepLarger(Draws other) {
    reached = Math.max(reached, other.reached);
    status = status.and(other.status);
  }

  synchronized TestResult result(String nullModel, String rival) {
    boolean described = mrcis.length > 0;
    return new TestResult(
        observed,
        nullModel,
        mean(mrcis),
        mrcis.length,
        described ? distribution.kappa(test.indexer().library()) : Double.NaN,
        reached,
        test.draws(),
        status,
        described ? shape(rival) : TestResult.NullShape.UNKNOWN);
  }

  private TestResult.NullShape shape(String rival) {
    double[] values = test.statistic() == Statistic.RAW ? mrcis : excesses;
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    List<Double> quantiles =
        TestResult.NullShape.PERCENTS.stream()
            .map(percent -> sorted[(sorted.length - 1) * percent / 100])
            .toList();
    double top = quantiles.get(quantiles.size() - 1);
    int atTop = 0;
    for (double value : values) {
      atTop += value == top ? 1 : 0;
    }
    return new TestResult.NullShape(
        mean(excesses),
        distribution.rho(),
        Math.min(reached + 1.0, 1 + (double) atTop * test.draws() / values.length)
            / (1.0 + test.draws()),
        quantiles,
        rival);
  }

  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }
}
