package dev.widetrail.benchmarks;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.widetrail.benchmarks.Direction.DECRYPT;
import static dev.widetrail.benchmarks.Direction.ENCRYPT;
import static dev.widetrail.framework.Engine.BITSLICED;
import static dev.widetrail.framework.Engine.TABLE;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.widetrail.benchmarks.Throughput.Speeds;
import dev.widetrail.framework.Design;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The speeds of a comparison's layers, each at its matched rounds.
 *
 * <p>Fused tables cost the same for any matrix, so they are timed once for each round count. Each
 * bitsliced engine is screened in one fork. The two that encrypt fastest are then timed afresh, in
 * alternating forks, and only those forks count for them: a screening is won partly by luck.
 */
public final class Race {
  private static final int FINAL_FORKS = 4;
  private static final int BASELINE_FORKS = 3;

  private final Map<Candidate, Design> designs = new LinkedHashMap<>();
  private final Map<Integer, Speeds> tables = new HashMap<>();
  private final ListMultimap<Candidate, Fork> encrypting = ArrayListMultimap.create();
  private final ListMultimap<Candidate, Fork> decrypting = ArrayListMultimap.create();
  private final Speed baseline;
  private final Machine machine;
  private final @Nullable Lead lead;

  private Race(Comparison comparison, Bench bench, Progress progress) {
    for (Candidate candidate : comparison.candidates()) {
      candidate.matchedDesign().ifPresent(design -> designs.put(candidate, design));
    }
    checkArgument(!designs.isEmpty(), "no layer reaches the target, so there is nothing to time");
    int roundCounts = (int) designs.values().stream().map(Design::rounds).distinct().count();
    int finals = Math.min(2, designs.size()) * FINAL_FORKS;
    Stopwatch watch =
        new Stopwatch(
            bench, progress, BASELINE_FORKS + 2 * (roundCounts + designs.size()) + finals);
    List<Fork> baselines = new ArrayList<>(List.of(watch.baseline()));
    designs
        .values()
        .forEach(design -> tables.computeIfAbsent(design.rounds(), r -> timeTables(design, watch)));
    designs.forEach(
        (candidate, design) -> decrypting.put(candidate, watch.time(design, BITSLICED, DECRYPT)));
    baselines.add(watch.baseline());
    designs.forEach(
        (candidate, design) -> encrypting.put(candidate, watch.time(design, BITSLICED, ENCRYPT)));
    List<Candidate> screened = fastestFirst(designs.keySet().stream());
    List<Candidate> leaders = screened.subList(0, Math.min(2, screened.size()));
    timeAgain(leaders, watch);
    baselines.add(watch.baseline());
    this.baseline = Speed.of(baselines);
    this.machine = watch.machine();
    this.lead =
        leaders.size() < 2
            ? null
            : judge(fastestFirst(leaders.stream()), screened.stream().skip(2));
  }

  /** Times with JMH, which takes about ten seconds for each layer and a minute besides. */
  public static Race run(Comparison comparison) {
    return run(comparison, Bench.jmh(), Progress.NONE);
  }

  /**
   * Times every candidate that has matched rounds.
   *
   * @throws IllegalArgumentException if there is none, or the block is not whole bytes
   */
  public static Race run(Comparison comparison, Bench bench, Progress progress) {
    comparison.design().newCipher(TABLE); // Refuses at once a block that is not whole bytes.
    return new Race(comparison, bench, progress);
  }

  public Machine machine() {
    return machine;
  }

  /** Bouncy Castle's {@code AESEngine}, encrypting, in forks spread over the same run. */
  public Speed baseline() {
    return baseline;
  }

  /** A candidate's speeds. Empty if it has no matched rounds, and so was not timed. */
  public Optional<Throughput> throughput(Candidate candidate) {
    return Optional.ofNullable(designs.get(candidate))
        .map(
            design ->
                new Throughput(
                    Objects.requireNonNull(tables.get(design.rounds())),
                    new Speeds(
                        Speed.of(encrypting.get(candidate)), Speed.of(decrypting.get(candidate)))));
  }

  /** How the two leaders compare. Empty if only one layer was timed. */
  public Optional<Lead> lead() {
    return Optional.ofNullable(lead);
  }

  private static Speeds timeTables(Design design, Stopwatch watch) {
    return new Speeds(
        Speed.of(List.of(watch.time(design, TABLE, ENCRYPT))),
        Speed.of(List.of(watch.time(design, TABLE, DECRYPT))));
  }

  private void timeAgain(List<Candidate> leaders, Stopwatch watch) {
    leaders.forEach(encrypting::removeAll);
    for (int turn = 0; turn < FINAL_FORKS; turn++) {
      // The order flips each turn, so that a drift in the machine favours neither.
      for (Candidate leader : turn % 2 == 0 ? leaders : Lists.reverse(leaders)) {
        encrypting.put(
            leader, watch.time(Objects.requireNonNull(designs.get(leader)), BITSLICED, ENCRYPT));
      }
    }
  }

  private Lead judge(List<Candidate> leaders, Stream<Candidate> others) {
    List<Fork> rest =
        others
            .flatMap(other -> Stream.of(encrypting.get(other).get(0), decrypting.get(other).get(0)))
            .toList();
    Candidate winner = leaders.get(0);
    Candidate runnerUp = leaders.get(1);
    return new Lead(winner, encrypting.get(winner), runnerUp, encrypting.get(runnerUp), rest);
  }

  private List<Candidate> fastestFirst(Stream<Candidate> candidates) {
    return candidates
        .sorted(
            Comparator.comparingDouble(
                candidate -> -Speed.of(encrypting.get(candidate)).mbPerSecond()))
        .toList();
  }
}
