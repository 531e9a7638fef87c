package mrci.report.topic.checks;

import java.util.List;
import java.util.Optional;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.SizeCheck;
import mrci.study.Skips;
import mrci.study.Study;
import mrci.study.validity.Calibration;

/**
 * The size of the CPT test, and where problems are repeated, that of both its forms under lasting
 * noise.
 */
public record TestSizes(List<SizeCheck> plain, Optional<Calibration> clustered) {
  /** Both checks. If the second does not suit the data, that is noted. */
  public static Check<TestSizes> check(
      Study study, SizeCheck.Design design, int clusteredDatasets, Skips skips) {
    Check<List<SizeCheck>> paper = SizeCheck.check(study, design);
    SizeCheck.Design smaller =
        new SizeCheck.Design(
            design.subjects(), clusteredDatasets, design.draws(), design.statistic());
    return new Check<>(
        paper.name(),
        paper.objection(),
        () ->
            new TestSizes(
                paper.require(), Calibration.clusteredSize(study, smaller).attempt(skips)),
        TestSizes::status);
  }

  Status status() {
    return plain.get(0).status().and(clustered.map(Calibration::status).orElse(Status.OPTIMAL));
  }
}
