package dev.widetrail.analysis.internal.values;

import static com.google.common.base.Verify.verify;
import static dev.widetrail.analysis.internal.values.Completion.SLACK;

import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.internal.Deadline;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Matsui's method: the lightest trails of 1, 2, 3, ... layers in turn, each search cut by the
 * bounds of the shorter ones. A bound is the least over all runs of that many layers. It is for one
 * thread.
 */
public final class Matsui {
  /** The search recurses through the layers. Longer runs are bounded by their parts. */
  private static final int LONGEST_SEARCHED = 128;

  /** The beams go at least this far, so that they serve later questions too. */
  private static final int LEAST_WALKED = 48;

  private static final int FIRST_WIDTH = 64;
  private static final int MAX_WIDTH = 1 << 14;

  private final Course forwards;
  private final Course backwards;
  private final double[] bounds;
  private final Records records;
  private final Symmetries symmetries;
  private final Completion back;
  private final LightValues light;
  private final ValueChecker checker;
  private int solved;
  private boolean gaveUp;

  /** The weight of an active S-box is a function of its probability or squared correlation. */
  public Matsui(Chain chain, Propagation kind, DoubleUnaryOperator weightOfChance, int cells) {
    List<Course> courses = Course.both(chain, kind, weightOfChance, cells);
    forwards = courses.get(0);
    backwards = courses.get(1);
    bounds = new double[chain.sboxes().size() + 1];
    bounds[1] = forwards.lightest;
    records = new Records(forwards, backwards);
    symmetries = new Symmetries(forwards);
    back = new Completion(bounds, symmetries, forwards.lightest, Double.POSITIVE_INFINITY);
    light = new LightValues(forwards, backwards, records);
    checker = new ValueChecker(chain, kind, weightOfChance);
  }

  /** Takes it as proved that so many layers have so many active S-boxes. */
  public void assumeActive(int layers, int activeSboxes) {
    bounds[layers] = Math.max(bounds[layers], activeSboxes * forwards.lightest);
  }

  /** Whether {@link #solve} has been this far. */
  public boolean knows(int layers) {
    return layers <= solved;
  }

  /**
   * Works on up to so many layers. Three quarters of the time may go to proofs. If they do not
   * suffice, the rest goes to finding light trails, and longer bounds only add up shorter ones.
   */
  public Matsui solve(int layers, Deadline deadline) {
    Deadline forProofs = Deadline.after(deadline.remaining().dividedBy(4).multipliedBy(3));
    int walked = Math.min(forwards.rounds.size(), Math.max(layers * 5 / 4, LEAST_WALKED));
    if (Double.isInfinite(records.weight(layers))) {
      finishes(() -> light.fromSingleCells(walked, 1, Deadline.never()));
      Deadline soon = Deadline.after(deadline.remaining().dividedBy(8));
      finishes(() -> light.fromSingleCells(walked, FIRST_WIDTH, soon));
    }
    boolean hadGivenUp = gaveUp;
    while (solved < layers) {
      int length = ++solved;
      for (int part = 1; part < length; part++) {
        bounds[length] = Math.max(bounds[length], bounds[part] + bounds[length - part]);
      }
      gaveUp = gaveUp || length > LONGEST_SEARCHED || !finishes(() -> close(length, forProofs));
    }
    if (gaveUp && !hadGivenUp) {
      finishes(() -> improve(walked, deadline));
    }
    return this;
  }

  private interface Work {
    void run() throws TimeoutException;
  }

  private static boolean finishes(Work work) {
    try {
      work.run();
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }

  /** Two trails whose weights are closer than this count as equally good. */
  static double step(Course course) {
    return Math.max(course.grain, 10 * SLACK);
  }

  /** Raises the limit little by little, since each search that finds nothing proves a bound. */
  private void close(int length, Deadline deadline) throws TimeoutException {
    while (isOpen(length)) {
      double below = records.weight(length) - step(forwards);
      double limit =
          Math.min(below, forwards.grain > 0 ? bounds[length] : Math.floor(bounds[length]) + 1);
      new PivotSearch(
              forwards, backwards, symmetries, back, records, bounds, length, limit, deadline)
          .run();
      bounds[length] =
          limit >= records.weight(length) - step(forwards) - SLACK
              ? records.weight(length)
              : limit + forwards.grain;
    }
  }

  private boolean isOpen(int length) {
    return records.weight(length) > bounds[length] + SLACK;
  }

  private void improve(int walked, Deadline deadline) throws TimeoutException {
    for (int width = FIRST_WIDTH;
        width <= MAX_WIDTH && IntStream.rangeClosed(1, walked).anyMatch(this::isOpen);
        width *= 2) {
      light.fromSingleCells(walked, width, deadline);
      light.regrow(walked, width, deadline);
      for (int length = 2; length < Math.min(walked, LEAST_WALKED); length++) {
        if (isOpen(length)) {
          light.regrow(length, width / 8, deadline);
        }
      }
    }
  }

  /** It is the very weight of {@link #lightest} where the search has closed. */
  public double proved(int layers) {
    verify(
        bounds[layers] <= records.weight(layers) + SLACK,
        "a trail beats the bound for %s layers",
        layers);
    return isOpen(layers) ? bounds[layers] : records.weight(layers);
  }

  /** The lightest trail found, checked against the design. */
  public ValueTrail lightest(int layers) {
    return checker.checked(records.get(layers), forwards.rounds.get(0)::unpack);
  }
}
