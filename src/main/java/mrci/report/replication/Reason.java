package mrci.report.replication;

/** Why one of our figures differs from the published one. */
enum Reason {
  FLOOR(
      "ties at the floor",
      "Many subjects tie exactly with their floor, and we compare in integers. In floating point a"
          + " tie can come out above it. That fits the published share, and is not proved to be its"
          + " cause. Tied subjects cannot reject the permutation test, and we keep them in one"
          + " quartile."),
  HEURISTIC(
      "heuristic",
      "The paper computes the index with a heuristic, which can fall below the floor. An exact"
          + " excess is never negative."),
  READING(
      "other reading",
      "The paper describes two heuristics, and its relabelling can be read in two ways. We give"
          + " both, and this row is the one that does not yield its figure."),
  SAMPLE(
      "other sample",
      "The paper's CPC15 sample is not the first five sets of the CPC18 file, which we use. Merging"
          + " ids that repeat across sets comes near its size, and is not proved to be the cause."),
  UNKNOWN("cause unknown", "We know of no reason for the difference.");

  final String label;
  final String explanation;

  Reason(String label, String explanation) {
    this.label = label;
    this.explanation = explanation;
  }
}
