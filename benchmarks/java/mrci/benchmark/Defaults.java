package mrci.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Warmup;

/** The JMH settings that all benchmarks inherit. Each fork gives one independent time. */
@Fork(4)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 1, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public abstract class Defaults {}
