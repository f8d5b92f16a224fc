package dev.widetrail.diffusion.construct.internal.family;

import static dev.widetrail.diffusion.construct.Parameter.LAST_ROW;
import static dev.widetrail.diffusion.construct.Parameter.POWER;
import static dev.widetrail.diffusion.construct.Parameter.ROOTS;
import static dev.widetrail.diffusion.construct.Parameter.SCALE;
import static dev.widetrail.diffusion.construct.Parameter.SKIP;
import static dev.widetrail.diffusion.construct.Parameter.THETA;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.math.LongMath;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Dependence;
import dev.widetrail.diffusion.construct.internal.Draws;
import dev.widetrail.diffusion.construct.internal.Points;
import dev.widetrail.diffusion.construct.internal.Polynomials;
import dev.widetrail.diffusion.construct.internal.SkipCondition;
import dev.widetrail.diffusion.construct.internal.family.Listing.Freedom;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A power of a companion matrix, given by theta and a skip set, by roots, or by its last row. */
final class Recursive extends Definition {
  private static final int ATTEMPTS_AT_LEAST_POWER = 48;
  private static final int MAX_SOLVED_DEGREE = 1024;

  Recursive() {
    super(SKIP, THETA, ROOTS, LAST_ROW, SCALE, POWER);
  }

  @Override
  public List<Parameter> missing(Arguments given) {
    return given.has(ROOTS) || given.has(LAST_ROW) || given.has(THETA) ? List.of() : List.of(THETA);
  }

  @Override
  Arguments withDefaults(Arguments given) {
    return (given.has(THETA) ? given.withDefault(SKIP).withDefault(SCALE, 1) : given)
        .withDefault(POWER, given.order());
  }

  @Override
  public boolean leavesChoice(Arguments given) {
    return !given.has(POWER) || (given.has(THETA) && !given.has(SKIP));
  }

  @Override
  Optional<String> defect(Arguments arguments) {
    boolean byTheta = arguments.has(THETA) || arguments.has(SKIP);
    if (Stream.of(byTheta, arguments.has(ROOTS), arguments.has(LAST_ROW)).filter(b -> b).count()
        > 1) {
      return Optional.of(
          "recursive takes its polynomial in one way only: --theta with --skip, or --roots, or"
              + " --last-row");
    }
    if (byTheta && arguments.has(POWER) && arguments.single(POWER) < arguments.order()) {
      return Optional.of(
          "--power must be at least the order, %s, not %s"
              .formatted(arguments.order(), arguments.single(POWER)));
    }
    return Optional.empty();
  }

  @Override
  Layer layer(Arguments arguments) {
    long[] low = Arrays.copyOf(polynomial(arguments), arguments.order());
    return Layer.recursive(Matrix.companion(arguments.field(), low), arguments.single(POWER));
  }

  /** The monic polynomial of a companion matrix, with its roots scaled. */
  private static long[] polynomial(Arguments arguments) {
    Field field = arguments.field();
    int n = arguments.order();
    long[] g =
        arguments.has(LAST_ROW)
            ? LongStream.concat(
                    Arrays.stream(arguments.list(LAST_ROW)).map(field::negate), LongStream.of(1))
                .toArray()
            : Polynomials.withRoots(field, roots(arguments));
    if (arguments.has(SCALE)) {
      Arrays.setAll(g, i -> field.multiply(g[i], field.power(arguments.single(SCALE), n - i)));
    }
    return g;
  }

  /** The roots before scaling. */
  private static long[] roots(Arguments arguments) {
    return arguments.has(ROOTS)
        ? arguments.list(ROOTS)
        : Arrays.stream(arguments.skip().exponents())
            .mapToLong(t -> arguments.field().power(arguments.single(THETA), t))
            .toArray();
  }

  /**
   * Gupta, Pandey and Samanta, section 3 (Theorems 8 to 11): where the roots are powers of theta,
   * the condition of {@link Vandermonde} decides, on 2n distinct points.
   */
  @Override
  Dependence theorem(Arguments arguments, Deadline deadline) {
    boolean applies =
        arguments.has(THETA)
            && Points.repeated(points(arguments)).isEmpty()
            && Points.repeated(roots(arguments)).isEmpty();
    return applies
        ? arguments.condition().decide(arguments.field(), points(arguments), deadline)
        : Dependence.OPEN;
  }

  /** Theta to the exponents 0 to n - 1 and m to m + n - 1. */
  @Override
  long[] points(Arguments arguments) {
    int n = arguments.order();
    return LongStream.range(0, 2L * n)
        .map(i -> i < n ? i : arguments.single(POWER) + i - n)
        .map(exponent -> arguments.field().power(arguments.single(THETA), exponent))
        .toArray();
  }

  /**
   * The points are the columns of the dual code, where the complement of a dependent set is
   * dependent.
   */
  @Override
  int[] translate(int n, int[] dependent) {
    return Points.complement(dependent, 2 * n);
  }

  /**
   * A large power is dear to build, but C^2m is the identity just if X^2m leaves the remainder 1.
   */
  @Override
  public boolean mayBeInvolutory(Arguments choice) {
    return choice.order() <= MAX_QUICK_ORDER
        || choice.isAdjusted()
        || Arrays.equals(
            Polynomials.power(
                choice.field(), new long[] {0, 1}, 2 * choice.single(POWER), polynomial(choice)),
            new long[] {1});
  }

  @Override
  public List<Choices> choices(Demand demand) {
    return new PolynomialChoices(demand).all();
  }

  @Override
  public Stream<Listing> listings(Arguments given, MatrixClass wanted, IntToLongFunction cheapest) {
    List<Listing> all = new PolynomialListings(given, given.order(), cheapest).all(wanted);
    return Stream.concat(all.stream().map(listing -> listing.with(Freedom.NONE)), all.stream());
  }

  /** A theta for which n of the points, or of their inverses, sum to zero. */
  private static OptionalLong thetaWithZeroSum(Field field, SkipSet skip, long power, Draws draws) {
    int n = skip.order();
    if (!SkipCondition.of(skip).isBySums() || power > MAX_SOLVED_DEGREE) {
      return OptionalLong.empty();
    }
    // The exponents 0 to n - 1 with one or two swapped: the proof meets such a subset at once.
    long[] sum = new long[(int) power + n];
    Arrays.fill(sum, 0, n, 1);
    for (long swaps = 1 + draws.below(2); swaps > 0; swaps--) {
      int out = (int) draws.below(n);
      int in = (int) (power + draws.below(n));
      if (sum[out] == 1 && sum[in] == 0) {
        sum[out] = 0;
        sum[in] = 1;
      }
    }
    OptionalLong root = Polynomials.someRoot(field, sum, draws);
    return root.stream()
        .filter(theta -> theta != 0)
        .map(theta -> SkipCondition.of(skip) == SkipCondition.SUM ? theta : field.inverse(theta))
        .findFirst();
  }

  /** The finder's polynomials and powers. Low powers come first. */
  private static final class PolynomialChoices {

    private final Arguments given;
    private final MatrixClass wanted;
    private final Field field;
    private final int n;
    private final Draws draws;
    private final boolean involutory;

    PolynomialChoices(Demand demand) {
      this.given = demand.given();
      this.wanted = demand.wanted();
      this.field = given.field();
      this.n = given.order();
      this.draws = demand.draws();
      this.involutory = demand.involutory();
    }

    List<Choices> all() {
      if (given.has(ROOTS) || given.has(LAST_ROW)) {
        return List.of(powers(given, "the powers", true));
      }
      List<Choices> spaces = new ArrayList<>();
      boolean anyPolynomial = !given.has(THETA) && !given.has(SKIP);
      boolean tooFewPoints = !given.fieldHolds(2L * n + 1);
      if (anyPolynomial
          && tooFewPoints
          && wanted == MatrixClass.MDS
          && given.fieldHolds(2L * n - 1)) {
        spaces.add(conjugateRoots());
      }
      for (SkipSet skip : SkipSets.toTry(given, any -> true).toList()) {
        boolean hopeless =
            wanted == MatrixClass.NMDS && SkipCondition.of(skip) == SkipCondition.ALWAYS_HOLDS;
        if (given.has(SKIP) || !hopeless) {
          Arguments start = given.with(SKIP, skip.skipped());
          spaces.add(
              given.has(THETA)
                  ? powers(start, "the powers with --skip " + skip, given.has(SKIP))
                  : thetas(start));
        }
      }
      if (anyPolynomial && n <= MAX_QUICK_ORDER) {
        spaces.add(Choices.drawn("last rows", this::drawLastRow));
      }
      return spaces;
    }

    /**
     * Each power in turn, until they repeat: C^m is the remainder of X^m, periodic from m = n on.
     */
    private Choices powers(Arguments start, String name, boolean complete) {
      if (start.has(POWER)) {
        return new Choices(name, Iterators.singletonIterator(start), complete);
      }
      long[] g = polynomial(start);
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
      return new Choices(name, choices, complete);
    }

    private Choices thetas(Arguments start) {
      String name =
          (start.has(POWER) ? "theta" : "theta and power") + " with --skip " + start.skip();
      Choices drawn = Choices.drawn(name, attempt -> drawTheta(start, attempt));
      if (field.contains(Choices.MAX_LISTED)) {
        return drawn;
      }
      long units = field.size() - 1;
      long powers = start.has(POWER) ? 1 : period();
      if (LongMath.saturatedMultiply(units, powers) > Choices.MAX_LISTED) {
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
      if (involutory && Long.remainderUnsigned(field.size() - 1, 2 * power) == 0) {
        // With theta of order 2m, every root to the power m is 1 or -1.
        theta = field.power(theta, Long.divideUnsigned(field.size() - 1, 2 * power));
      } else if (wanted == MatrixClass.NMDS && DependentPoints.isDue(field, attempt)) {
        // If there is no root, 1 fails at once, where a random theta would take a long proof.
        theta =
            thetaWithZeroSum(field, start.skip(), power, draws)
                .orElse(n > MAX_QUICK_ORDER ? 1 : theta);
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
    private Choices conjugateRoots() {
      return new Choices(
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

  /** The search's polynomials. Their elements run from the cheapest to the dearest. */
  private record PolynomialListings(Arguments given, int n, IntToLongFunction cheapest) {
    List<Listing> all(MatrixClass wanted) {
      List<Listing> all = new ArrayList<>();
      boolean tooManyRows = tuples(n) > Listing.LARGE;
      if (!given.has(SKIP)) {
        all.add(lastRows(n, 1));
        all.add(lastRows(n + 1, 2 * n)); // Sparse rows need the powers up to 3n.
        if (tooManyRows) {
          all.add(palindromes());
        }
      }
      // Theta gives nothing new, but reaches what a listing of very many last rows would not.
      if (given.has(SKIP) || tooManyRows) {
        SkipSets.toList(given, wanted, SkipSets.withTheorems(n))
            .map(this::byTheta)
            .forEach(all::add);
      }
      return all;
    }

    /** The parameters are the last row, then the power. */
    private Listing lastRows(int leastPower, int powers) {
      return Listing.of(
          LongMath.saturatedMultiply(tuples(n), powers),
          rank -> {
            long[] parameters = Arrays.copyOf(elements(rank / powers, n), n + 1);
            parameters[n] = leastPower + rank % powers;
            return parameters;
          },
          n,
          parameters -> power(Arrays.copyOf(parameters, n), parameters[n]));
    }

    /** Rows such as 1, a, b, c, b, a: few, and rich in MDS matrices, as they hold BCH codes. */
    private Listing palindromes() {
      return Listing.of(
          tuples(n / 2),
          rank -> elements(rank, n / 2),
          n / 2,
          half -> {
            long[] row = new long[n];
            Arrays.setAll(row, i -> i == 0 ? 1 : half[Math.min(i, n - i) - 1]);
            return power(row, n);
          });
    }

    /** The parameters are theta and the scale; the power is n. */
    Listing byTheta(Arguments start) {
      return Listing.of(
          tuples(2),
          rank -> elements(rank, 2),
          2,
          pair ->
              pair[0] == 0 || pair[1] == 0
                  ? Optional.empty()
                  : Optional.of(start.with(THETA, pair[0]).with(SCALE, pair[1])));
    }

    private long tuples(int length) {
      return LongMath.saturatedPow(given.field().size(), length);
    }

    private long[] elements(long rank, int length) {
      return Arrays.stream(Ranks.tuple(rank, length)).mapToLong(cheapest).toArray();
    }

    private Optional<Arguments> power(long[] lastRow, long power) {
      return lastRow[0] == 0
          ? Optional.empty()
          : Optional.of(given.with(LAST_ROW, lastRow).with(POWER, power));
    }
  }
}
