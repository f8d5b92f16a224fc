package dev.widetrail.framework.internal.synthesis;

import org.jspecify.annotations.Nullable;

/**
 * The divisors of a network's open gate, hashed by their values on chosen rows. The key is linear
 * and ignores complements, so the partner that a divisor needs in an XOR is one look-up away.
 */
final class DivisorIndex {
  private static final int SLOTS_PER_NODE = 32;
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final Network network;
  private final int shift;
  private final long[] keys;
  private final long[] rows;

  /** Chains of positions among the divisors. Each link is a position plus one; 0 ends a chain. */
  private final char[] heads;

  private final char[] links;
  private int count;
  private long complement;

  DivisorIndex(Network network) {
    this.network = network;
    heads = new char[Integer.highestOneBit(SLOTS_PER_NODE * network.capacity())];
    shift = Long.SIZE - Integer.numberOfTrailingZeros(heads.length);
    keys = new long[network.capacity()];
    links = new char[network.capacity()];
    rows = new long[network.words()];
  }

  void fill(long[] chosenRows) {
    for (int i = 0; i < count; i++) {
      heads[slot(keys[i])] = 0;
    }
    complement = 0;
    for (int w = 0; w < rows.length; w++) {
      rows[w] = chosenRows[w];
      complement ^= rows[w];
    }
    count = network.divisorCount();
    for (int i = 0; i < count; i++) {
      int literal = 2 * network.divisor(i);
      long folded = 0;
      for (int w = 0; w < rows.length; w++) {
        folded ^= network.word(literal, w) & rows[w];
      }
      keys[i] = withoutComplement(folded);
      int slot = slot(keys[i]);
      links[i] = heads[slot];
      heads[slot] = (char) (i + 1);
    }
  }

  /** A literal equal to the function on the rows, or {@link Resubstitution#NONE}. */
  int find(long[] function) {
    return partner(function, 0, key(function));
  }

  /**
   * An XOR other than {@code old} that equals the function, looking from position {@code start}.
   */
  @Nullable NetworkNode findXor(long[] function, int start, NetworkNode old) {
    long key = key(function);
    for (int step = 0; step < count; step++) {
      int i = start + step < count ? start + step : start + step - count;
      if (heads[slot(key ^ keys[i])] != 0) {
        int literal = 2 * network.divisor(i);
        int partner = partner(function, literal, key ^ keys[i]);
        if (partner > 1 && literal > 1) {
          NetworkNode found = new NetworkNode(true, literal, partner, false);
          if (!found.repeats(old)) {
            return found;
          }
        }
      }
    }
    return null;
  }

  private int partner(long[] function, int literal, long key) {
    for (int link = heads[slot(key)]; link != 0; link = links[link - 1]) {
      if (keys[link - 1] == key) {
        int other = 2 * network.divisor(link - 1);
        long differs = 0;
        long agrees = 0;
        for (int w = 0; w < rows.length; w++) {
          long difference = function[w] ^ network.word(literal, w) ^ network.word(other, w);
          differs |= difference & rows[w];
          agrees |= ~difference & rows[w];
        }
        if (differs == 0 || agrees == 0) {
          return differs == 0 ? other : other + 1;
        }
      }
    }
    return Resubstitution.NONE;
  }

  private long key(long[] function) {
    long folded = 0;
    for (int w = 0; w < rows.length; w++) {
      folded ^= function[w] & rows[w];
    }
    return withoutComplement(folded);
  }

  private long withoutComplement(long folded) {
    return folded ^ (complement & -((folded >>> Long.numberOfTrailingZeros(complement)) & 1));
  }

  private int slot(long key) {
    return (int) ((key * GOLDEN_RATIO) >>> shift);
  }
}
