package dev.widetrail.benchmarks.internal.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.widetrail.benchmarks.ForkFailure;
import dev.widetrail.internal.Deadline;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH one fork at a time, says why a fork died, and leaves none behind. */
final class Forks {
  private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

  /**
   * At the usual limit, C2 now and then stops inlining in mid-kernel, and leaves its vectors boxed.
   */
  private static final String DEEPER_INLINING = "-XX:LiveNodeCountInliningCutoff=70000";

  /** Unlike {@code -Xmx}, this gives way to a user's own {@code -Xms}. */
  private static final String SMALL_HEAP = "-XX:ErgoHeapSizeLimit=512m";

  /** Tells our forks from any other children of this process. */
  private static final String MARK = "-Dwidetrail.fork=true";

  /** The one of JMH's messages about its lock that waiting can cure. */
  private static final String LOCK_IS_HELD = "Another JMH instance might be running";

  private static final Pattern DEATH =
      Pattern.compile("(?s)<forked VM failed with exit code (\\d+)>(.*)</stderr>");
  private static final Pattern CHATTER =
      Pattern.compile(
          "</?std.*|(WARNING|NOTE|Picked up).*|\\[.*\\]\\[(warning|info|debug|trace) *\\].*|#?\\s*|\\s+at .*");
  private static final String INTERRUPTED = "the timing was interrupted";
  private static final int KILLED_BY_SIGNAL = 128;
  private static final int MOST_LINES = 3;

  private static final AtomicInteger running = new AtomicInteger();
  private static volatile boolean stopping;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Forks::stop));
  }

  private Forks() {}

  /**
   * Runs one fork. It first waits for any other JMH run on this machine, since each would spoil the
   * other's figures.
   *
   * @throws ForkFailure with the cause, if the fork does not finish
   */
  static void run(ChainedOptionsBuilder benchmark) {
    Options options = benchmark.forks(1).shouldFailOnError(true).jvmArgs(jvmArguments()).build();
    running.incrementAndGet();
    try {
      for (boolean first = true; !tryToRun(options); first = false) {
        if (first) {
          System.err.println("\nWaiting for another JMH run on this machine to end.");
        }
        Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(1));
      }
    } finally {
      running.decrementAndGet();
    }
  }

  private static boolean tryToRun(Options options) {
    if (stopping) {
      throw new ForkFailure(INTERRUPTED);
    }
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    try {
      new Runner(
              options,
              OutputFormatFactory.createFormatInstance(
                  new PrintStream(log, true, UTF_8), VerboseMode.NORMAL))
          .runSingle();
      return true;
    } catch (RunnerException e) {
      if (String.valueOf(e.getMessage()).contains(LOCK_IS_HELD)) {
        return false;
      }
      throw new ForkFailure(stopping ? INTERRUPTED : cause(e, log.toString(UTF_8)), e);
    }
  }

  private static String cause(RunnerException failure, String log) {
    Throwable root = Throwables.getRootCause(failure);
    Throwable thrown = root.getSuppressed().length > 0 ? root.getSuppressed()[0] : root;
    Matcher death = DEATH.matcher(log);
    if (!death.find()) {
      return root.getSuppressed().length > 0
          ? "a benchmark failed: " + thrown
          : "JMH could not run: "
              + failure.getMessage()
              + (root == failure ? "" : " (" + root + ")");
    }
    int status = Integer.parseInt(death.group(1));
    String said =
        death
            .group(2)
            .lines()
            .filter(CHATTER.asMatchPredicate().negate())
            .limit(MOST_LINES)
            .collect(joining("; "));
    return "a benchmark's JVM "
        + (status > KILLED_BY_SIGNAL
            ? "was ended by signal " + (status - KILLED_BY_SIGNAL)
            : "exited with status " + status)
        + (said.isEmpty() ? "" : ": " + said);
  }

  /** Tuning flags carry over, so that {@code -XX:UseAVX=2} times AVX2. */
  private static String[] jvmArguments() {
    List<String> arguments = new ArrayList<>(List.of(MARK, SMALL_HEAP, DEEPER_INLINING));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(argument -> argument.startsWith("-XX:") || argument.startsWith("-D"))
        .forEach(arguments::add);
    if (arguments.stream().anyMatch(argument -> argument.startsWith("-XX:SoftMaxHeapSize="))) {
      arguments.remove(SMALL_HEAP); // The one size to which it does not give way.
    }
    String modules = System.getProperty("jdk.module.path");
    if (modules != null) { // JMH passes on only the class path.
      arguments.addAll(List.of("--module-path=" + modules, "--add-modules=ALL-MODULE-PATH"));
    }
    if (ModuleFinder.ofSystem().find("jdk.incubator.vector").isPresent()) {
      arguments.add(VECTOR_MODULE);
    }
    return arguments.toArray(String[]::new);
  }

  /**
   * JMH leaves its fork running when the parent alone is interrupted, and may be about to start
   * one.
   */
  private static void stop() {
    stopping = true;
    for (Deadline end = Deadline.after(Duration.ofSeconds(5));
        running.get() > 0 && !end.hasPassed(); ) {
      ProcessHandle.current()
          .children()
          .filter(child -> child.info().commandLine().orElse("").contains(MARK))
          .forEach(ProcessHandle::destroyForcibly);
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50));
    }
  }
}
