package mrci.cli;

import java.nio.file.Path;
import java.util.List;
import mrci.solver.Solver;
import mrci.study.Study;
import picocli.CommandLine.Mixin;

/** A command whose every MRCI comes from the configured solver. */
abstract class SolvingCommand extends StudyCommand {
  @Mixin private SolverChoice choice;
  @Mixin private ChoiceFileArguments arguments;

  @Override
  final List<Path> files() {
    return arguments.files;
  }

  final Study study() {
    // The solver comes first, so that a missing one is reported before a long read.
    Solver solver = solver();
    return study(read(false), solver);
  }

  final Solver solver() {
    return choice.create(this::note);
  }

  @Override
  final boolean expectsProof() {
    return choice.isExact();
  }
}
