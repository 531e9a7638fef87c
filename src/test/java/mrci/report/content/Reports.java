package mrci.report.content;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.inference.Statistic;
import mrci.input.Reading;
import mrci.report.topic.AnalysisReport;
import mrci.report.topic.Methods;
import mrci.study.Analysis;
import mrci.study.HoldOut;
import mrci.study.Study;

/** Whole reports on simulated studies. */
final class Reports {
  private Reports() {}

  /** With the raw statistic, and no groups. */
  static AnalysisReport analysis(
      Study study, Stream<String> nulls, int draws, boolean robustness, HoldOut... holdOuts) {
    Analysis.Plan plan =
        new Analysis.Plan(
            nulls.map(study.nullModels()::named).toList(),
            draws,
            Statistic.RAW,
            List.of(holdOuts),
            robustness);
    return new AnalysisReport(new Inquiry(study, plan, Optional.empty()));
  }

  static Report page(AnalysisReport whole, Study study) {
    Reading reading = new Reading(study.data(), List.of(), List.of(), List.of());
    return whole.report("simulated", "", List.of(), new Methods(whole, reading, "9"));
  }
}
