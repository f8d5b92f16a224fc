package dev.widetrail.benchmarks.internal.tools;

import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.framework.Design;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to find both kinds of bound for 1 to {@code rounds} rounds, with their trails. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class TrailBenchmark {
  @Param({"aes-128", "midori-64", "skinny-64-64", "rijndael-192-192"})
  public String design;

  @Param("64")
  public int rounds;

  private Design subject;

  @Setup
  public void load() {
    subject = Designs.load(design).withRounds(rounds);
  }

  @Benchmark
  public int search() {
    TrailAnalysis analysis = TrailAnalysis.of(subject);
    return analysis.differential().attained(rounds).orElse(0)
        + analysis.linear().attained(rounds).orElse(0);
  }
}
