package dev.widetrail.diffusion.construct.internal;

import dev.widetrail.diffusion.Field;
import dev.widetrail.internal.Deadline;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds n values that sum to zero. Any n of them are the first n with k swapped for k of the rest,
 * so for k = 0, 1, ... it lists the sums of k from each side and looks for a match. A list holds
 * each sum once: at most q of them in a small field, and C(n, k) in a large one.
 */
final class ZeroSums {
  private static final int MAX_SUMS = 1 << 19;

  /** Of the choices with one sum, the one whose last position is least: it extends the furthest. */
  private record Choice(long sum, int last, @Nullable Choice earlier) {}

  private ZeroSums() {}

  static Dependence find(Field field, long[] values, int n, Deadline deadline) {
    if (someDigitNeverCancels(field, values, n)) {
      return Dependence.NO_SUBSET;
    }
    long total = Arrays.stream(values, 0, n).reduce(0, field::add);
    Map<Long, Choice> removed = Map.of(0L, new Choice(0, -1, null));
    Map<Long, Choice> added = Map.of(total, new Choice(total, n - 1, null));
    while (!removed.isEmpty() && !added.isEmpty()) {
      for (Choice out : removed.values()) {
        Choice in = added.get(out.sum());
        if (in != null) {
          return Dependence.of(swapped(n, out, in));
        }
      }
      if (Math.max(removed.size(), added.size()) >= MAX_SUMS) {
        return Dependence.OPEN;
      }
      removed = extend(field, removed, values, n, deadline);
      added = extend(field, added, values, values.length, deadline);
      if (deadline.hasPassed()) {
        return Dependence.OPEN;
      }
    }
    return Dependence.NO_SUBSET;
  }

  /** Choices come and go in order of their last position, so the first with a sum is the best. */
  private static Map<Long, Choice> extend(
      Field field, Map<Long, Choice> choices, long[] values, int end, Deadline deadline) {
    List<Choice> earlier = new ArrayList<>(choices.values());
    Map<Long, Choice> longer = new LinkedHashMap<>();
    for (int i = earlier.get(0).last() + 1; i < end && !deadline.hasPassed(); i++) {
      for (Choice choice : earlier) {
        if (choice.last() >= i || longer.size() >= MAX_SUMS) {
          break;
        }
        long sum = field.add(choice.sum(), values[i]);
        longer.putIfAbsent(sum, new Choice(sum, i, choice));
      }
    }
    return longer;
  }

  private static int[] swapped(int n, Choice out, Choice in) {
    BitSet positions = new BitSet();
    positions.set(0, n);
    for (Choice side : List.of(out, in)) {
      for (Choice choice = side; choice.earlier() != null; choice = choice.earlier()) {
        positions.flip(choice.last());
      }
    }
    return positions.stream().toArray();
  }

  /**
   * Whether, at some base-p digit, the values lie so close together that no multiple of p is
   * between the least and the greatest sum. This settles cosets of a subspace and runs of integers
   * at once.
   */
  private static boolean someDigitNeverCancels(Field field, long[] values, int n) {
    BigInteger p = Field.toInteger(field.characteristic());
    long place = 1;
    for (int digit = 0; digit < field.degree(); digit++, place *= field.characteristic()) {
      BigInteger first = digit(field, values[0], place);
      BigInteger lowest = first.subtract(p.shiftRight(1));
      List<BigInteger> near = new ArrayList<>();
      for (long value : values) {
        near.add(digit(field, value, place).subtract(lowest).mod(p).add(lowest));
      }
      near.sort(null);
      BigInteger least = sum(near.subList(0, n));
      BigInteger greatest = sum(near.subList(near.size() - n, near.size()));
      if (greatest.subtract(greatest.mod(p)).compareTo(least) < 0) {
        return true;
      }
    }
    return false;
  }

  private static BigInteger digit(Field field, long value, long place) {
    return field.degree() == 1
        ? Field.toInteger(value)
        : BigInteger.valueOf(value / place % field.characteristic());
  }

  private static BigInteger sum(List<BigInteger> terms) {
    return terms.stream().reduce(BigInteger.ZERO, BigInteger::add);
  }
}
