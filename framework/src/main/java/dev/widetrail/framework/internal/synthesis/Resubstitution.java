package dev.widetrail.framework.internal.synthesis;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds other ways to compute one gate of a network from the nodes that do not depend on it. A
 * replacement need only agree with the gate on the rows where an output would notice.
 */
final class Resubstitution {
  static final int NONE = -1;

  private static final int PIVOTS_TRIED = 6;

  /** Found by trial on random 4-bit S-boxes. */
  private static final double SHARE_UNDER_AND = 0.15;

  private final Network network;
  private final SplittableRandom random;
  private final int words;
  private final long[] target;
  private final long[] care;
  private final long[] wanted;
  private final long[] narrowed;
  private final DivisorIndex index;
  private final DivisorIndex narrowedIndex;
  private final int[] covers;
  private final long[] on;
  private int gate;

  Resubstitution(Network network, SplittableRandom random) {
    this.network = network;
    this.random = random;
    words = network.words();
    target = new long[words];
    care = new long[words];
    wanted = new long[words];
    narrowed = new long[words];
    on = new long[words];
    index = new DivisorIndex(network);
    narrowedIndex = new DivisorIndex(network);
    covers = new int[2 * network.capacity()];
  }

  /** Opens the gate that the other methods replace. */
  void open(int gate) {
    this.gate = gate;
    network.open(gate, care);
    for (int w = 0; w < words; w++) {
      target[w] = network.word(2 * gate, w);
    }
    index.fill(care);
  }

  /** A literal that can stand for the gate, or {@link #NONE}. */
  int withNoGate() {
    return index.find(target);
  }

  /** A different gate that can stand for this one. */
  @Nullable NetworkNode withOneGate() {
    return oneGate(target, care, index, network.node(gate));
  }

  /** A gate on a divisor, the pivot, and on a helper gate, which is added to the network. */
  @Nullable NetworkNode withTwoGates() {
    for (int attempt = 0; attempt < PIVOTS_TRIED; attempt++) {
      NetworkNode found = random.nextDouble() < SHARE_UNDER_AND ? underAnd() : underXor();
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable NetworkNode underXor() {
    int pivot = 2 * (random.nextBoolean() ? nearbyDivisor() : anyDivisor());
    for (int w = 0; w < words; w++) {
      wanted[w] = target[w] ^ network.word(pivot, w);
    }
    NetworkNode helper = oneGate(wanted, care, index, sibling(pivot));
    return helper == null ? null : new NetworkNode(true, pivot, network.addHelper(helper), false);
  }

  private @Nullable NetworkNode underAnd() {
    boolean inverted = random.nextBoolean();
    int count = findCovers(target, inverted, care);
    if (count == 0) {
      inverted = !inverted;
      count = findCovers(target, inverted, care);
    }
    if (count == 0) {
      return null;
    }
    int pivot = covers[random.nextInt(count)];
    for (int w = 0; w < words; w++) {
      wanted[w] = inverted ? ~target[w] : target[w];
      narrowed[w] = care[w] & network.word(pivot, w);
    }
    narrowedIndex.fill(narrowed);
    NetworkNode helper = oneGate(wanted, narrowed, narrowedIndex, sibling(pivot));
    return helper == null
        ? null
        : new NetworkNode(false, pivot, network.addHelper(helper), inverted);
  }

  /** The gate beside a pivot that is already an operand: to find it again would change nothing. */
  private NetworkNode sibling(int pivot) {
    NetworkNode node = network.node(gate);
    int left = node.left() >> 1;
    int right = node.right() >> 1;
    return network.node(pivot >> 1 == left ? right : pivot >> 1 == right ? left : gate);
  }

  private int anyDivisor() {
    return network.divisor(1 + random.nextInt(network.divisorCount() - 1));
  }

  private int nearbyDivisor() {
    int number = gate;
    for (int depth = 1 + random.nextInt(3); depth > 0 && network.isGate(number); depth--) {
      NetworkNode node = network.node(number);
      number = (random.nextBoolean() ? node.left() : node.right()) >> 1;
    }
    return number;
  }

  private @Nullable NetworkNode oneGate(
      long[] function, long[] rows, DivisorIndex divisors, NetworkNode old) {
    boolean inverted = random.nextBoolean();
    int first = random.nextInt(3);
    for (int i = 0; i < 3; i++) {
      int kind = (first + i) % 3;
      NetworkNode found =
          kind == 0
              ? divisors.findXor(function, random.nextInt(network.divisorCount()), old)
              : findAnd(function, inverted == (kind == 1), rows, old);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable NetworkNode findAnd(
      long[] function, boolean inverted, long[] rows, NetworkNode old) {
    int count = findCovers(function, inverted, rows);
    for (int i = 0; i < count; i++) {
      int pick = i + random.nextInt(count - i);
      int a = covers[pick];
      covers[pick] = covers[i];
      for (int j = i + 1; j < count; j++) {
        int w = 0;
        while (w < words && (network.word(a, w) & network.word(covers[j], w) & rows[w]) == on[w]) {
          w++;
        }
        if (w == words) {
          NetworkNode found = new NetworkNode(false, a, covers[j], inverted);
          if (!found.repeats(old)) {
            return found;
          }
        }
      }
    }
    return null;
  }

  /** Lists the literals that are 1 wherever the function is, and so may be ANDed to make it. */
  private int findCovers(long[] function, boolean inverted, long[] rows) {
    int probe = 0;
    for (int w = 0; w < words; w++) {
      on[w] = (inverted ? ~function[w] : function[w]) & rows[w];
      probe = Long.bitCount(on[w]) > Long.bitCount(on[probe]) ? w : probe;
    }
    long sample = on[probe];
    int count = 0;
    for (int i = 1; i < network.divisorCount(); i++) {
      int literal = 2 * network.divisor(i);
      long shared = network.word(literal, probe) & sample;
      if (shared == sample || shared == 0) {
        literal += shared == 0 ? 1 : 0;
        int w = 0;
        while (w < words && (on[w] & ~network.word(literal, w)) == 0) {
          w++;
        }
        if (w == words) {
          covers[count++] = literal;
        }
      }
    }
    return count;
  }
}
