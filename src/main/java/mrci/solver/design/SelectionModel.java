package mrci.solver.design;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import mrci.solver.Status;
import mrci.solver.mip.OrTools;

/** A {@link Selection} on CP-SAT. Candidates that cover the same targets share their variables. */
final class SelectionModel {
  /** The smallest count may take this share of the time, and the total the rest. */
  private static final double FIRST_SHARE = 0.7;

  /** Interchangeable candidates, each on the side that gives the first of the two sets. */
  private record Kind(List<BitSet> sides, List<Selection.Pick> members, List<IntVar> counts) {}

  private final Selection selection;
  private final CpModel model = new CpModel();
  private final List<Kind> kinds = new ArrayList<>();
  private final IntVar smallest;
  private final LinearExprBuilder total = LinearExpr.newBuilder();

  SelectionModel(Selection selection) {
    this.selection = selection;
    Map<Set<BitSet>, Kind> bySides = new HashMap<>();
    for (int candidate = 0; candidate < selection.candidates().size(); candidate++) {
      List<BitSet> sides = selection.candidates().get(candidate);
      Kind kind =
          bySides.computeIfAbsent(
              Set.copyOf(sides), unused -> new Kind(sides, new ArrayList<>(), new ArrayList<>()));
      if (kind.members().isEmpty()) {
        kinds.add(kind);
      }
      kind.members().add(new Selection.Pick(candidate, sides.indexOf(kind.sides().get(0))));
    }
    smallest = model.newIntVar(0, selection.size(), "");
    LinearExprBuilder picked = LinearExpr.newBuilder();
    Map<Integer, LinearExprBuilder> covering = new TreeMap<>();
    for (Kind kind : kinds) {
      int most = Math.min(kind.members().size(), selection.size());
      for (BitSet side : kind.sides()) {
        IntVar count = model.newIntVar(0, most, "");
        kind.counts().add(count);
        picked.add(count);
        total.addTerm(count, side.cardinality());
        side.stream()
            .forEach(
                target ->
                    covering.computeIfAbsent(target, unused -> LinearExpr.newBuilder()).add(count));
      }
      model.addLessOrEqual(LinearExpr.sum(kind.counts().toArray(IntVar[]::new)), most);
    }
    model.addEquality(picked, selection.size());
    covering.values().forEach(count -> model.addGreaterOrEqual(count, smallest));
  }

  Selection.Picked solve(double seconds) {
    long start = System.nanoTime();
    List<Selection.Pick> picks = new GreedySelection(selection).picks();
    hint(picks);
    model.maximize(smallest);
    CpSolver first = solver(FIRST_SHARE * seconds);
    CpSolverStatus firstStatus = run(first);
    if (firstStatus != CpSolverStatus.UNKNOWN
        && counts(picks(first)).getMin() >= counts(picks).getMin()) {
      picks = picks(first);
    }
    int smallestBound =
        firstStatus == CpSolverStatus.UNKNOWN
            ? selection.size()
            : (int) Math.round(first.bestObjectiveBound());
    model.addGreaterOrEqual(smallest, counts(picks).getMin());
    hint(picks);
    model.maximize(total);
    CpSolver second = solver(Math.max(1e-3, seconds - (double) (System.nanoTime() - start) / 1e9));
    CpSolverStatus secondStatus = run(second);
    if (secondStatus != CpSolverStatus.UNKNOWN
        && second.objectiveValue() >= (double) counts(picks).getSum()) {
      picks = picks(second);
    }
    IntSummaryStatistics counts = counts(picks);
    boolean proved =
        firstStatus == CpSolverStatus.OPTIMAL && secondStatus == CpSolverStatus.OPTIMAL;
    return new Selection.Picked(
        picks,
        proved ? smallestBound : counts.getMin(),
        proved ? Math.round(second.objectiveValue()) : counts.getSum(),
        proved ? Status.OPTIMAL : Status.TIME_LIMIT,
        smallestBound,
        secondStatus == CpSolverStatus.UNKNOWN
            ? (long) selection.size() * selection.targets().cardinality()
            : Math.round(second.bestObjectiveBound()));
  }

  private void hint(List<Selection.Pick> picks) {
    Set<Selection.Pick> picked = new HashSet<>(picks);
    model.clearHints();
    model.addHint(smallest, counts(picks).getMin());
    for (Kind kind : kinds) {
      for (int side = 0; side < 2; side++) {
        int turn = side;
        model.addHint(
            kind.counts().get(side),
            kind.members().stream()
                .filter(
                    member ->
                        picked.contains(
                            new Selection.Pick(member.candidate(), member.side() ^ turn)))
                .count());
      }
    }
  }

  private IntSummaryStatistics counts(List<Selection.Pick> picks) {
    return selection.targets().stream()
        .map(target -> selection.count(picks, target))
        .summaryStatistics();
  }

  /** One worker, so that the answer is reproducible. */
  private static CpSolver solver(double seconds) {
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setNumWorkers(1)
        .setMaxTimeInSeconds(seconds)
        .setCatchSigintSignal(false)
        .setAbsoluteGapLimit(0)
        .setLinearizationLevel(2)
        .setCpModelPresolve(false)
        .setCpModelProbingLevel(0)
        .setSymmetryLevel(0);
    return solver;
  }

  private CpSolverStatus run(CpSolver solver) {
    CpSolverStatus status = OrTools.interruptibly(() -> solver.solve(model), solver::stopSearch);
    if (status != CpSolverStatus.OPTIMAL
        && status != CpSolverStatus.FEASIBLE
        && status != CpSolverStatus.UNKNOWN) {
      throw new IllegalStateException("CP-SAT answered " + status + " on a design");
    }
    return status;
  }

  private List<Selection.Pick> picks(CpSolver solver) {
    List<Selection.Pick> picks = new ArrayList<>();
    for (Kind kind : kinds) {
      Iterator<Selection.Pick> members = kind.members().iterator();
      for (int side = 0; side < 2; side++) {
        for (long count = solver.value(kind.counts().get(side)); count > 0; count--) {
          Selection.Pick member = members.next();
          picks.add(new Selection.Pick(member.candidate(), member.side() ^ side));
        }
      }
    }
    picks.sort(Comparator.comparingInt(Selection.Pick::candidate));
    return picks;
  }
}
