package dev.widetrail.benchmarks.internal.jmh;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.sun.management.OperatingSystemMXBean;
import dev.widetrail.benchmarks.internal.timing.Laps;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The fork's side of a paired timing. One operation is a lap, in which the orders take short turns.
 * JMH has one figure for a lap, so the turns' own go back to the parent in a file.
 */
@State(Scope.Thread)
public class LapBenchmark {
  private static final Duration FIRST_EXERCISE = Duration.ofMillis(40);
  private static final Duration LATER_EXERCISE = Duration.ofMillis(1);
  private static final Duration QUIET = Duration.ofMillis(200);
  private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(30);

  /** The file that holds the orders, and afterwards their turns. */
  @Param("")
  public String mailbox;

  private final Map<TimedCipher, List<Double>> speeds = new LinkedHashMap<>();
  private List<List<TimedCipher>> kinds;
  private boolean settled;

  @Setup
  public void prepare() throws IOException {
    checkArgument(!mailbox.isEmpty(), "only widetrail's own commands can run this benchmark");
    ProcessHandle.current().parent().ifPresent(LapBenchmark::endWith);
    Map<Order.Subject, Design> designs = new HashMap<>();
    byte[] in = Workloads.buffer();
    byte[] out = new byte[in.length];
    for (Order order : Mailbox.read(Path.of(mailbox), Order.class)) {
      Design design =
          order.subject == null
              ? null
              : designs.computeIfAbsent(order.subject, s -> Snapshot.read(s.snapshot));
      speeds.put(new TimedCipher(order, design, in, out), new ArrayList<>());
    }
    kinds =
        List.copyOf(
            speeds.keySet().stream()
                .collect(groupingBy(c -> c.order().kind(), TreeMap::new, toList()))
                .values());
    for (TimedCipher cipher : speeds.keySet()) {
      cipher.widen();
      if (!cipher.isWide()) {
        break; // A JVM that cannot compile these would fail as slowly on the rest.
      }
    }
    speeds.keySet().forEach(TimedCipher::check);
    speeds.keySet().forEach(cipher -> cipher.exercise(FIRST_EXERCISE));
    settled = settle();
    speeds.keySet().forEach(cipher -> cipher.exercise(LATER_EXERCISE));
    speeds.values().forEach(List::clear);
  }

  /** A parent that is killed outright cannot stop its fork. */
  private static void endWith(ProcessHandle parent) {
    var unused = parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1));
  }

  /** Runs laps until the JIT's threads have gone quiet, and says whether they did so in time. */
  private boolean settle() {
    for (Deadline end = Deadline.after(LONGEST_WARM_UP); !end.hasPassed(); ) {
      long before = nanosOfOtherThreads();
      long start = System.nanoTime();
      while (System.nanoTime() - start < QUIET.toNanos()) {
        lap();
      }
      if (nanosOfOtherThreads() - before < (System.nanoTime() - start) / 8) {
        return true;
      }
    }
    return false;
  }

  private static long nanosOfOtherThreads() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
        ? system.getProcessCpuTime() - ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
        : 0;
  }

  @Benchmark
  public void lap() {
    for (List<TimedCipher> kind : kinds) {
      for (int turn = 0; turn < kind.get(0).order().turnsPerLap(); turn++) {
        for (TimedCipher cipher : kind) {
          requireNonNull(speeds.get(cipher)).add(cipher.turn());
        }
        Collections.rotate(kind, 1);
      }
    }
  }

  @TearDown
  public void report() throws IOException {
    speeds.keySet().forEach(TimedCipher::check);
    Map<TimedCipher, Turns> turns = new HashMap<>();
    for (List<TimedCipher> kind : kinds) {
      List<ImmutableList<Double>> samples =
          Laps.samples(Lists.transform(kind, cipher -> requireNonNull(speeds.get(cipher))));
      for (int i = 0; i < kind.size(); i++) {
        TimedCipher cipher = kind.get(i);
        turns.put(cipher, new Turns(samples.get(i), cipher.wordBits(), settled && cipher.isWide()));
      }
    }
    Mailbox.write(Path.of(mailbox), speeds.keySet().stream().map(turns::get).toList());
  }
}
