package dev.widetrail.diffusion.construct;

import static dev.widetrail.diffusion.construct.Parameter.LAST_ROW;
import static dev.widetrail.diffusion.construct.Parameter.POWER;
import static dev.widetrail.diffusion.construct.Parameter.ROOTS;
import static dev.widetrail.diffusion.construct.Parameter.SKIP;
import static dev.widetrail.diffusion.construct.Parameter.THETA;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.math.LongMath;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.SkipSet.Condition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The choices of polynomial and power for the recursive family. Low powers come first. */
final class RecursiveSpaces {
  private static final int ATTEMPTS_AT_LEAST_POWER = 48;

  private final Request request;
  private final Arguments given;
  private final MatrixClass wanted;
  private final Field field;
  private final int n;
  private final Draws draws;

  RecursiveSpaces(Request request, MatrixClass wanted) {
    this.request = request;
    this.given = request.given();
    this.wanted = wanted;
    this.field = given.field();
    this.n = given.order();
    this.draws = request.draws();
  }

  List<Space> all() {
    if (given.has(ROOTS) || given.has(LAST_ROW)) {
      return List.of(powers(given, "the powers", true));
    }
    List<Space> spaces = new ArrayList<>();
    boolean anyPolynomial = !given.has(THETA) && !given.has(SKIP);
    boolean tooFewPoints = !given.fieldHolds(2L * n + 1);
    if (anyPolynomial
        && tooFewPoints
        && wanted == MatrixClass.MDS
        && given.fieldHolds(2L * n - 1)) {
      spaces.add(conjugateRoots());
    }
    for (SkipSet skip : SkipSets.toTry(Family.RECURSIVE, given)) {
      boolean hopeless = wanted == MatrixClass.NMDS && skip.condition() == Condition.ALWAYS_HOLDS;
      if (given.has(SKIP) || !hopeless) {
        Arguments start = given.with(SKIP, skip.skipped());
        spaces.add(
            given.has(THETA)
                ? powers(start, "the powers with --skip " + skip, given.has(SKIP))
                : thetas(start));
      }
    }
    if (anyPolynomial && n <= Hunt.MAX_QUICK_ORDER) {
      spaces.add(Space.drawn("last rows", this::drawLastRow));
    }
    return spaces;
  }

  /** Each power in turn, until they repeat: C^m is the remainder of X^m, periodic from m = n on. */
  private Space powers(Arguments start, String name, boolean complete) {
    if (start.has(POWER)) {
      return new Space(name, Iterators.singletonIterator(start), complete);
    }
    long[] g = Shapes.polynomial(start);
    long[] x = {0, 1};
    long[] atOrder = Polynomials.power(field, x, n, g);
    AbstractIterator<Arguments> choices =
        new AbstractIterator<>() {
          // Below the order, a row of C^m is a unit vector, so the branch number is 2 at most.
          private long m = n == 2 && !start.has(THETA) ? 1 : n;

          @Override
          protected @Nullable Arguments computeNext() {
            return m > n && Arrays.equals(Polynomials.power(field, x, m, g), atOrder)
                ? endOfData()
                : start.with(POWER, m++);
          }
        };
    return new Space(name, choices, complete);
  }

  private Space thetas(Arguments start) {
    String name = (start.has(POWER) ? "theta" : "theta and power") + " with --skip " + start.skip();
    Space drawn = Space.drawn(name, attempt -> drawTheta(start, attempt));
    if (field.contains(Space.MAX_LISTED)) {
      return drawn;
    }
    long units = field.size() - 1;
    long powers = start.has(POWER) ? 1 : period();
    if (LongMath.saturatedMultiply(units, powers) > Space.MAX_LISTED) {
      return drawn;
    }
    return drawn.thenAll(
        () ->
            LongStream.range(0, units * powers)
                .mapToObj(i -> start.with(THETA, 1 + i % units).withDefault(POWER, n + i / units))
                .iterator(),
        given.has(SKIP));
  }

  /** A period of C^m when the roots are nonzero and in the field, even if they repeat. */
  private long period() {
    long multiplicity = 1;
    while (multiplicity < n) {
      multiplicity *= field.characteristic();
    }
    return (field.size() - 1) * multiplicity;
  }

  private long drawPower(long attempt) {
    if (given.has(POWER)) {
      return given.single(POWER);
    }
    return attempt < ATTEMPTS_AT_LEAST_POWER ? n : n + draws.below(attempt / 4);
  }

  private Arguments drawTheta(Arguments start, long attempt) {
    long power = drawPower(attempt);
    long theta = draws.nonzero();
    if (request.involutory() && Long.remainderUnsigned(field.size() - 1, 2 * power) == 0) {
      // With theta of order 2m, every root to the power m is 1 or -1.
      theta = field.power(theta, Long.divideUnsigned(field.size() - 1, 2 * power));
    } else if (wanted == MatrixClass.NMDS && Planting.isDue(field, attempt)) {
      // If there is no root, 1 fails at once, where a random theta would take a long proof.
      theta =
          Planting.theta(field, start.skip(), power, draws)
              .orElse(n > Hunt.MAX_QUICK_ORDER ? 1 : theta);
    }
    return start.with(THETA, theta).with(POWER, power);
  }

  /** Half of the entries are small: zeros and repeats make NMDS powers in a field of any size. */
  private Arguments drawLastRow(long attempt) {
    long small = field.contains(2) ? 3 : 2;
    long[] row = new long[n];
    Arrays.setAll(row, i -> draws.below(2) == 0 ? draws.below(small) : draws.element());
    row[0] = row[0] == 0 ? 1 : row[0];
    return given.with(LAST_ROW, row).with(POWER, drawPower(attempt));
  }

  /**
   * When 2n is q or q + 1, the field has too few nonzero points, but GF(q^2) has a b of order q +
   * 1. Consecutive powers of b, placed evenly about 1, pair up into X^2 - (b^e + b^-e)X + 1 over
   * the field, and give a shortened BCH code that is MDS. The choice is the trace b + 1/b.
   */
  private Space conjugateRoots() {
    return new Space(
        "conjugate roots",
        LongStream.range(0, field.size()).mapToObj(this::withConjugateRoots).iterator(),
        false);
  }

  private Arguments withConjugateRoots(long trace) {
    long[] g = n % 2 == 0 ? new long[] {1} : new long[] {field.negate(1), 1};
    long previous = field.add(1, 1);
    long current = trace;
    for (int e = 1; g.length <= n; e++) {
      if (n % 2 == 1 || e % 2 == 1) {
        g = Polynomials.multiply(field, g, new long[] {1, field.negate(current), 1});
      }
      long next = field.subtract(field.multiply(trace, current), previous);
      previous = current;
      current = next;
    }
    return given
        .with(LAST_ROW, Arrays.stream(g, 0, n).map(field::negate).toArray())
        .withDefault(POWER, n);
  }
}
