package mrci.cli.command;

import mrci.cli.option.SolverChoice;
import mrci.solver.Solver;
import mrci.study.Study;
import picocli.CommandLine.Mixin;

/** A command whose every MRCI comes from the configured solver. */
abstract class SolvingCommand extends StudyCommand {
  @Mixin private SolverChoice choice;

  final Study study() {
    // The solver comes first, so that a missing one is reported before a long read.
    Solver solver = solver();
    return study(read(false), solver);
  }

  final Solver solver() {
    return choice.create(this::note, terminal()::warn);
  }

  @Override
  final boolean expectsProof() {
    return choice.isExact();
  }
}
