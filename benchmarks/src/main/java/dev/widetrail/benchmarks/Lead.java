package dev.widetrail.benchmarks;

import com.google.common.collect.Lists;
import com.google.common.math.Stats;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.inference.TTest;

/** How the two fastest layers of a {@link Race} compare, encrypting on the bitsliced engine. */
public final class Lead {
  private static final int LEAST_FORKS = 3;
  private static final double CHANCE = 0.01;

  /** A smaller lead can come from where the JIT happened to put the code. */
  private static final double LEAST_MARGIN = 0.03;

  private final Candidate winner;
  private final Candidate runnerUp;
  private final double margin;
  private final double spread;
  private final boolean significant;

  /** Takes each leader's forks, and two forks for each further layer: one in each direction. */
  Lead(Candidate winner, List<Fork> won, Candidate runnerUp, List<Fork> lost, List<Fork> rest) {
    // A screening can be unlucky, so the rest get the benefit of their best iteration either way.
    double bestOther =
        rest.stream().mapToDouble(fork -> Collections.max(fork.samples())).max().orElse(0);
    this.winner = winner;
    this.runnerUp = runnerUp;
    double[] first = means(won);
    double[] second = means(lost);
    Stats ahead = Stats.of(first);
    Stats behind = Stats.of(second);
    this.margin = ahead.mean() / behind.mean() - 1;
    this.spread = Math.max(ahead.max() - ahead.min(), behind.max() - behind.min()) / behind.mean();
    this.significant =
        Math.min(steadyForks(won), steadyForks(lost)) >= LEAST_FORKS
            && Lists.partition(rest, 2).stream().allMatch(both -> steadyForks(both) > 0)
            && margin > Math.max(spread, LEAST_MARGIN)
            && ahead.min()
                > Math.max(behind.max(), bestOther * (1 + Math.max(spread, LEAST_MARGIN)))
            && !(new TTest().tTest(first, second) >= CHANCE);
  }

  public Candidate winner() {
    return winner;
  }

  public Candidate runnerUp() {
    return runnerUp;
  }

  /** The winner's lead, as a fraction of the runner-up's speed. */
  public double margin() {
    return margin;
  }

  /** The wider of the two ranges from slowest to fastest fork, as the same kind of fraction. */
  public double spread() {
    return spread;
  }

  /**
   * Whether the win can be relied on: each leader has three steady forks and every other layer one;
   * the lead exceeds both the spread and 3%, also over every other layer; and Welch's test rejects
   * a tie at the 1% level.
   */
  public boolean significant() {
    return significant;
  }

  private static double[] means(List<Fork> forks) {
    return Speed.usable(forks).stream().mapToDouble(Fork::mbPerSecond).toArray();
  }

  private static long steadyForks(List<Fork> forks) {
    return forks.stream().filter(Fork::steady).count();
  }
}
