package dev.widetrail.diffusion.circuit.internal;

import java.util.Arrays;

/**
 * A changing set of distinct nonzero words, each in a numbered slot, which knows every way to write
 * one member as the XOR of two others.
 */
final class Signals {
  static final int NONE = -1;

  private final long[] values;
  private final int[] free;
  private int freeCount;

  private final int[] buckets;
  private final int[] chain;
  private final int shift;

  /** For each bit of a word, the set of slots whose value has it. */
  private final long[] holders;

  private final int words;

  /** For each slot, the pairs that sum to it, one after another. */
  private final int[][] pairs;

  private final int[] lengths;

  /** An empty set, which fills its slots in order until a member is removed. */
  Signals(int capacity) {
    values = new long[capacity];
    free = new int[capacity];
    for (int slot = capacity - 1; slot >= 0; slot--) {
      free[freeCount++] = slot;
    }
    // Nearly every look-up misses, and misses are cheapest in a table that is nearly empty.
    buckets = new int[Integer.highestOneBit(capacity) * 32];
    Arrays.fill(buckets, NONE);
    shift = Long.numberOfLeadingZeros(buckets.length - 1L);
    chain = new int[capacity];
    words = (capacity + 63) / 64;
    holders = new long[64 * words];
    pairs = new int[capacity][8];
    lengths = new int[capacity];
  }

  int size() {
    return values.length - freeCount;
  }

  boolean isFull() {
    return freeCount == 0;
  }

  /** The word in a slot, 0 if it is empty. */
  long value(int slot) {
    return values[slot];
  }

  /** Twice the number of pairs that sum to a member. */
  int partners(int slot) {
    return lengths[slot];
  }

  /** A member of such a pair. The other is at {@code index ^ 1}. */
  int partner(int slot, int index) {
    return pairs[slot][index];
  }

  /** The slot of a word, or {@link #NONE}. */
  int find(long value) {
    int slot = buckets[bucket(value)];
    while (slot != NONE && values[slot] != value) {
      slot = chain[slot];
    }
    return slot;
  }

  int add(long value) {
    int slot = free[--freeCount];
    // Exactly one member of each pair has the lowest bit of the sum.
    int start = Long.numberOfTrailingZeros(value) * words;
    for (int word = 0; word < words; word++) {
      for (long rest = holders[start + word]; rest != 0; rest &= rest - 1) {
        int one = 64 * word + Long.numberOfTrailingZeros(rest);
        int other = find(value ^ values[one]);
        if (other != NONE) {
          link(slot, one, other);
          link(one, slot, other);
          link(other, slot, one);
        }
      }
    }
    values[slot] = value;
    chain[slot] = buckets[bucket(value)];
    buckets[bucket(value)] = slot;
    toggleHolder(slot);
    return slot;
  }

  void remove(int slot) {
    for (int k = 0; k < lengths[slot]; k++) {
      unlink(pairs[slot][k], slot);
    }
    lengths[slot] = 0;
    int bucket = bucket(values[slot]);
    if (buckets[bucket] == slot) {
      buckets[bucket] = chain[slot];
    } else {
      int before = buckets[bucket];
      while (chain[before] != slot) {
        before = chain[before];
      }
      chain[before] = chain[slot];
    }
    toggleHolder(slot);
    values[slot] = 0;
    free[freeCount++] = slot;
  }

  private int bucket(long value) {
    return (int) ((value * 0x9e3779b97f4a7c15L) >>> shift);
  }

  private void toggleHolder(int slot) {
    for (long rest = values[slot]; rest != 0; rest &= rest - 1) {
      holders[Long.numberOfTrailingZeros(rest) * words + (slot >> 6)] ^= 1L << slot;
    }
  }

  private void link(int sum, int one, int other) {
    int length = lengths[sum];
    if (length == pairs[sum].length) {
      pairs[sum] = Arrays.copyOf(pairs[sum], 2 * length);
    }
    pairs[sum][length] = one;
    pairs[sum][length + 1] = other;
    lengths[sum] = length + 2;
  }

  private void unlink(int sum, int member) {
    int[] list = pairs[sum];
    int at = 0;
    while (list[at] != member) {
      at++;
    }
    int last = lengths[sum] - 2;
    list[at & ~1] = list[last];
    list[at | 1] = list[last + 1];
    lengths[sum] = last;
  }
}
