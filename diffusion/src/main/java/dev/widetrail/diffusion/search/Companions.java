package dev.widetrail.diffusion.search;

import com.google.common.math.LongMath;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.SkipSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The spaces of the recursive family. Their elements run from the cheapest to the dearest. */
final class Companions {
  private final Field field;
  private final int n;
  private final Costs costs;

  Companions(Field field, int order, Costs costs) {
    this.field = field;
    this.n = order;
    this.costs = costs;
  }

  /** The power n, then the powers up to 3n, which sparse rows need. */
  List<Space> byLastRow() {
    List<Space> spaces = new ArrayList<>(List.of(lastRows(n, 1), lastRows(n + 1, 2 * n)));
    if (spaces.get(0).size() > Schedule.LARGE_SPACE) {
      spaces.add(palindromes());
    }
    return spaces;
  }

  /** The parameters are the last row, then the power. */
  private Space lastRows(int leastPower, int powers) {
    return Space.of(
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
  private Space palindromes() {
    return Space.of(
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
  Space byTheta(SkipSet skip) {
    return Space.of(
        tuples(2),
        rank -> elements(rank, 2),
        2,
        pair ->
            pair[0] == 0 || pair[1] == 0
                ? Optional.empty()
                : Optional.of(
                    Construction.recursive(field, skip, pair[0], n)
                        .with(Parameter.SCALE, pair[1])));
  }

  private Optional<Construction> power(long[] lastRow, long power) {
    return lastRow[0] == 0
        ? Optional.empty()
        : Optional.of(Construction.recursiveWithLastRow(field, lastRow, power));
  }

  private long tuples(int length) {
    return LongMath.saturatedPow(field.size(), length);
  }

  private long[] elements(long rank, int length) {
    return Arrays.stream(Ranks.tuple(rank, length)).mapToLong(costs::cheapest).toArray();
  }
}
