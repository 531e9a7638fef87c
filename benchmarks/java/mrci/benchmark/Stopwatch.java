package mrci.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.inference.Sample;

/**
 * Times whole processes, start-up included. Rivals take turns, so that they meet the same noise.
 */
final class Stopwatch {
  /** The wall-clock seconds of each run of a command in a heap of some size. */
  record Timing(String name, String heap, Sample seconds) {}

  record Job(String name, String heap, List<String> command) {}

  private final Path scratch;
  private final List<Timing> timings = new ArrayList<>();

  Stopwatch(Path scratch) {
    this.scratch = scratch;
  }

  List<Timing> timings() {
    return timings;
  }

  /** A script writes its own time here, to leave out what it does before it calls mrci. */
  Path ownTime() {
    return scratch.resolve("seconds");
  }

  /** Each launcher and package has its own, named by the first word of its commands. */
  Path cache(String program) {
    return scratch.resolve("cache-" + program.replaceAll("\\W", ""));
  }

  /** Apart from R's, since both packages are called mrci. */
  Path pythonPackages() {
    return scratch.resolve("python");
  }

  void race(int rounds, Job... jobs) throws IOException, InterruptedException {
    Map<Job, List<Double>> seconds = new LinkedHashMap<>();
    for (int round = 0; round < (Workloads.isQuick() ? 1 : rounds); round++) {
      for (Job job : jobs) {
        seconds
            .computeIfAbsent(job, key -> new ArrayList<>())
            .add(run(job, ProcessBuilder.Redirect.DISCARD));
      }
    }
    seconds.forEach(
        (job, runs) -> {
          System.out.println(job.name() + ": " + runs);
          timings.add(new Timing(job.name(), job.heap(), Sample.of(runs, run -> run)));
        });
  }

  double run(Job job, ProcessBuilder.Redirect output) throws IOException, InterruptedException {
    ProcessBuilder process =
        new ProcessBuilder(job.command())
            .redirectOutput(output)
            .redirectError(scratch.resolve("errors").toFile());
    process.environment().put("JAVA_OPTS", "-Xmx" + job.heap());
    process.environment().put("PYTHONPATH", pythonPackages().toString());
    process.environment().put("MRCI_CACHE", cache(job.command().get(0)).toString());
    process.environment().put("R_LIBS", scratch.toString());
    Files.deleteIfExists(ownTime());
    long start = System.nanoTime();
    if (process.start().waitFor() != 0) {
      throw new IllegalStateException(
          job.name() + " failed: " + Files.readString(scratch.resolve("errors")));
    }
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    return Files.exists(ownTime()) ? Double.parseDouble(Files.readString(ownTime())) : seconds;
  }
}
