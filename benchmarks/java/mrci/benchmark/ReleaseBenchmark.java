package mrci.benchmark;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import mrci.choice.Dataset;
import mrci.inference.Indexer;
import mrci.inference.MonteCarloTest;
import mrci.inference.NullModel;
import mrci.inference.NullModels;
import mrci.rule.Library;
import mrci.solver.Instance;
import mrci.solver.catalog.Solvers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The same work on this version and on release 0.4.0, each in a class loader of its own. */
@State(Scope.Thread)
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 1, time = 2)
public class ReleaseBenchmark extends Defaults {
  @Param({"n=all", "draws", "hard=64"})
  public String work;

  @Param({"0.4.0", "now"})
  public String version;

  private Supplier<?> task;

  /** Uses only what was released, so that it runs on both. */
  public static Supplier<?> task(String work) {

    if (work.equals("draws")) {
      Dataset data = Workloads.study();
      Indexer indexer = new Indexer(Library.of(data), Solvers.exact());
      NullModel model = new NullModels().named("permutation");
      return () ->
          data.subjects().stream()
              .map(subject -> new MonteCarloTest(indexer).run(indexer.index(subject), model))
              .toList();
    }
    List<Instance> instances = Workloads.instances(Workloads.isQuick() ? "hard=8" : work);
    return () -> instances.stream().map(instance -> Solvers.exact().solve(instance, 0)).toList();
  }

  @Setup
  public void setUp() throws IOException, ReflectiveOperationException {
    task =
        (Supplier<?>)
            under(version, ReleaseBenchmark.class)
                .getMethod("task", String.class)
                .invoke(null, work);
  }

  /** A class of the benchmarks, on a version of mrci. What a release lacks comes from this one. */
  static Class<?> under(String version, Class<?> type) throws IOException, ClassNotFoundException {
    URL[] path = {
      jar(version.equals("now") ? "." : ProcessTimings.RELEASE),
      type.getProtectionDomain().getCodeSource().getLocation(),
      jar(".")
    };
    return new URLClassLoader(path, ClassLoader.getPlatformClassLoader()).loadClass(type.getName());
  }

  private static URL jar(String checkout) throws IOException {
    return Path.of(checkout, "target/mrci.jar").normalize().toAbsolutePath().toUri().toURL();
  }

  @Benchmark
  public Object release() {
    return task.get();
  }
}
