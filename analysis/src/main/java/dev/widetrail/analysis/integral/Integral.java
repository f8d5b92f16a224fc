package dev.widetrail.analysis.integral;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.analysis.internal.solver.CpSat;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.List;

/**
 * The longest integral distinguisher that the division property found. It is immutable.
 *
 * <p>Let the {@linkplain #activeBits active bits} take all values, and the others any fixed ones.
 * After {@link #rounds} layers of S-boxes, each {@linkplain #balancedBits balanced bit} then sums
 * to zero, under every key and tweak. That is proved; but longer or cheaper integrals may exist.
 * Bit j of cell i, from the least significant, has the number {@code i * cellBits + j}.
 */
public final class Integral {
  private final Distinguisher found;
  private final boolean isCutShort;

  private Integral(Distinguisher found, boolean isCutShort) {
    this.found = found;
    this.isCutShort = isCutShort;
  }

  /**
   * Searches on one core. At the limit, or when the thread is interrupted, it gives the best so
   * far. Even with no time, that is the integral that follows from bounds on the degree.
   */
  public static Integral of(Design design, Duration limit) {
    checkArgument(!limit.isNegative(), "the time limit must not be negative, but is %s", limit);
    Deadline deadline = Deadline.after(limit);
    BitNetwork network = new BitNetwork(design);
    Distinguisher quick = new Degrees(network).best(deadline);
    if (deadline.hasPassed() || !CpSat.isAvailable()) {
      return new Integral(quick, true);
    }
    BitSearch search = new BitSearch(network, quick, deadline);
    boolean finished = search.run();
    return new Integral(search.best(), !finished);
  }

  /**
   * Proved upper bounds on the algebraic degree, under any fixed key. Entry r - 1 is for the
   * design's first r layers of S-boxes, and none is above the block's bits less one.
   */
  public static List<Integer> degreeBounds(Design design) {
    return new Degrees(new BitNetwork(design)).bounds();
  }

  /** The layers of S-boxes that it covers, or 0 if none was found. */
  public int rounds() {
    return found.rounds();
  }

  /** The number of active bits, which is less than the block has. */
  public int log2Data() {
    return found.active().cardinality();
  }

  /** The first layer of S-boxes that it covers, from 0. */
  public int start() {
    return found.start();
  }

  /** The bits that take all values, in order, at the input of the first S-boxes covered. */
  public List<Integer> activeBits() {
    return found.active().stream().boxed().toList();
  }

  /**
   * The bits that sum to zero, in order, at the output of the last S-boxes covered: before any
   * linear step that follows them. Others may do so too.
   */
  public List<Integer> balancedBits() {
    return found.balanced().stream().boxed().toList();
  }

  /**
   * Whether the search stopped before its end: for want of time, because the design is too large
   * for the solver, or because that does not load. The integral holds all the same.
   */
  public boolean isCutShort() {
    return isCutShort;
  }
}
