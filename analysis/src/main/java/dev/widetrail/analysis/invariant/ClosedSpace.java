package dev.widetrail.analysis.invariant;

import dev.widetrail.analysis.internal.model.BitImages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A growing space of states that a linear map L sends to itself. */
final class ClosedSpace {
  private final BitImages map;

  /** A basis, by the lowest bit of each vector. */
  private final @Nullable BitSet[] basis;

  ClosedSpace(BitImages map) {
    this(map, new BitSet[map.bits()]);
  }

  private ClosedSpace(BitImages map, @Nullable BitSet[] basis) {
    this.map = map;
    this.basis = basis;
  }

  /**
   * The degrees of the map's invariant factors, largest first. A vector of the largest order spans
   * a direct summand, and the other factors are those of the quotient. Random vectors are tried
   * until one is shown to have that order, so chance affects only the time.
   */
  static List<Integer> factorDegrees(BitImages map) {
    ClosedSpace whole = new ClosedSpace(map);
    List<BitSet> generators = new ArrayList<>();
    for (BitSet image : map.images()) {
      if (whole.add(image).length() > 1) {
        generators.add(image);
      }
    }
    Random random = new Random(0);
    List<Integer> degrees = new ArrayList<>();
    ClosedSpace space = new ClosedSpace(map);
    int most = map.bits();
    while (space.dimension() < map.bits()) {
      BitSet vector = new BitSet();
      IntStream.range(0, map.bits()).forEach(bit -> vector.set(bit, random.nextBoolean()));
      ClosedSpace grown = new ClosedSpace(map, space.basis.clone());
      BitSet order = grown.add(vector);
      if (order.length() - 1 == most || space.absorbs(order, generators)) {
        most = order.length() - 1;
        degrees.add(most);
        space = grown;
      }
    }
    return List.copyOf(degrees);
  }

  int dimension() {
    return (int) Arrays.stream(basis).filter(Objects::nonNull).count();
  }

  /**
   * Takes in v, L·v, L²·v and so on. Returns the coefficients of v's order: the least polynomial p
   * for which p(L)·v was in the space before.
   */
  BitSet add(BitSet vector) {
    int bits = map.bits();
    List<Integer> added = new ArrayList<>();
    for (BitSet power = vector; ; power = map.apply(power)) {
      // The bits past the state note which powers a sum is made of.
      BitSet sum = (BitSet) power.clone();
      sum.set(bits + added.size());
      int lowest = reduce(sum);
      if (lowest >= bits) {
        added.forEach(bit -> Objects.requireNonNull(basis[bit]).clear(bits, 2 * bits));
        return sum.get(bits, 2 * bits + 1);
      }
      basis[lowest] = sum;
      added.add(lowest);
    }
  }

  /** Whether p(L) sends all these vectors into the space. */
  private boolean absorbs(BitSet polynomial, List<BitSet> vectors) {
    for (BitSet vector : vectors) {
      BitSet sum = new BitSet();
      for (int power = polynomial.length() - 1; power >= 0; power--) {
        sum = map.apply(sum);
        if (polynomial.get(power)) {
          sum.xor(vector);
        }
      }
      if (reduce(sum) >= 0) {
        return false;
      }
    }
    return true;
  }

  /** Clears low bits with the basis, and returns the first that stays, or -1. */
  private int reduce(BitSet vector) {
    int lowest = vector.nextSetBit(0);
    while (lowest >= 0 && lowest < basis.length && basis[lowest] != null) {
      vector.xor(basis[lowest]);
      lowest = vector.nextSetBit(lowest);
    }
    return lowest;
  }
}
