package dev.widetrail.benchmarks.internal;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.widetrail.benchmarks.Bench;
import dev.widetrail.benchmarks.Direction;
import dev.widetrail.benchmarks.Fork;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs one JMH fork at a time.
 *
 * @param method the benchmark of {@link TimedCipher} to run
 * @param vectors whether the forks are given the vector module
 */
public record Forks(String method, boolean vectors) implements Bench {
  static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

  /**
   * Shortens the warm-up: large vector kernels can stick in that tier, and must then be made again.
   */
  private static final String NO_UNPROFILED_TIER = "-XX:Tier3DelayOn=100000";

  private static final int ITERATIONS = 120;
  private static final TimeValue ITERATION = TimeValue.milliseconds(10);

  /**
   * One for the process, so that every fork is held against the best that this machine has done.
   */
  private static final Steadiness STEADINESS = new Steadiness();

  static {
    // JMH leaves its fork running when the parent alone is interrupted.
    Runtime.getRuntime().addShutdownHook(new Thread(Forks::stopForks));
  }

  @Override
  public Fork baseline() {
    return run(options(BaselineBenchmark.class, Direction.ENCRYPT));
  }

  @Override
  public Fork time(Design design, Engine engine, Direction direction) {
    design.newCipher(engine); // Refuses here, with its reason, what the fork could not run.
    try (Scratch snapshot = new Scratch()) {
      Files.write(snapshot.path, Snapshot.write(design));
      return run(
          options(CipherBenchmark.class, direction)
              .param("design", CipherBenchmark.SNAPSHOT + snapshot.path)
              .param("engine", engine.name()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ChainedOptionsBuilder options(Class<?> benchmark, Direction direction) {
    return new OptionsBuilder()
        .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
        .param("direction", direction.name())
        .forks(1)
        .warmupIterations(10)
        .warmupTime(ITERATION)
        .measurementIterations(ITERATIONS)
        .measurementTime(ITERATION)
        .timeUnit(TimeUnit.MICROSECONDS)
        .shouldFailOnError(true);
  }

  private Fork run(ChainedOptionsBuilder options) {
    try (Scratch notesFile = new Scratch()) {
      options
          .jvmArgs(jvmArguments().toArray(String[]::new))
          .jvmArgsAppend("-D" + ForkNotes.PROPERTY + "=" + notesFile.path);
      RunResult result = runAlone(options.build());
      ForkNotes notes = ForkNotes.read(notesFile.path);
      // Bytes in a microsecond are MB/s.
      ImmutableList<Double> samples =
          Steadiness.samples(
              result.getAggregatedResult().getIterationResults().stream()
                  .map(iteration -> iteration.getPrimaryResult().getScore() * notes.bytes())
                  .toList());
      return new Fork(samples, STEADINESS.judge(samples, notes), Host.with(notes.vectorBits()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tuning flags carry over, so that {@code -XX:UseAVX=2} times AVX2. */
  private List<String> jvmArguments() {
    List<String> arguments = new ArrayList<>(List.of("-Xmx512m", NO_UNPROFILED_TIER));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(argument -> argument.startsWith("-XX:") || argument.startsWith("-D"))
        .forEach(arguments::add);
    if (vectors && ModuleFinder.ofSystem().find("jdk.incubator.vector").isPresent()) {
      arguments.add(VECTOR_MODULE);
    }
    return arguments;
  }

  /** Waits for any other JMH run on this machine, since each would spoil the other's figures. */
  private static RunResult runAlone(Options options) {
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    for (boolean first = true; ; first = false) {
      try {
        return new Runner(
                options, OutputFormatFactory.createFormatInstance(nowhere, VerboseMode.SILENT))
            .runSingle();
      } catch (RunnerException e) {
        if (!String.valueOf(e.getMessage()).contains("JMH lock")) {
          Throwable root = Throwables.getRootCause(e);
          Throwable cause = root.getSuppressed().length > 0 ? root.getSuppressed()[0] : root;
          throw new IllegalStateException(
              "a benchmark's JVM ended early: " + cause.getMessage(), e);
        }
        if (first) {
          System.err.println("\nWaiting for another JMH run on this machine to end.");
        }
        Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(1));
      }
    }
  }

  private static void stopForks() {
    ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains(ForkNotes.PROPERTY))
        .forEach(ProcessHandle::destroyForcibly);
  }

  /** A temporary file that also goes when the process is interrupted. */
  private static final class Scratch implements AutoCloseable {
    private final Path path = Files.createTempFile("widetrail", null);

    Scratch() throws IOException {
      path.toFile().deleteOnExit();
    }

    @Override
    public void close() throws IOException {
      Files.deleteIfExists(path);
    }
  }
}
