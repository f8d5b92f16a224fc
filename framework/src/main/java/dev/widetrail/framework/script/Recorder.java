package dev.widetrail.framework.script;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Longs;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.script.KeyProgram.Move;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Lays values out in a {@link KeyProgram}'s memory, and notes the moves that fill it. */
final class Recorder {
  private static final int MAX_MOVES = 2_000_000;

  /** Word 0 is only there to hold atom 0. */
  private final List<Long> constants = new ArrayList<>(List.of(1L));

  private final List<Move> moves = new ArrayList<>();

  /** Sets words aside for so many bits, and returns the first. */
  int reserve(int width) {
    int first = constants.size();
    constants.addAll(Collections.nCopies(words(width), 0L));
    checkArgument(
        constants.size() + moves.size() <= MAX_MOVES,
        "the key schedule is past the limit, %s operations on words",
        MAX_MOVES);
    return first;
  }

  static int words(int width) {
    return (width + Long.SIZE - 1) / Long.SIZE;
  }

  /** The value that lies in memory from a word on. */
  static Value at(int first, int width) {
    return Value.ofSums(width, bit -> new int[] {first * Long.SIZE + bit});
  }

  /** Writes a value to new words, and returns the first. Bits that go the same way go together. */
  int store(Value value) {
    int first = reserve(value.width());
    for (int word = 0; word < words(value.width()); word++) {
      Map<Integer, Long> masks = new TreeMap<>();
      for (int bit = 0; bit < Math.min(Long.SIZE, value.width() - word * Long.SIZE); bit++) {
        for (int atom : value.bit(word * Long.SIZE + bit)) {
          if (atom == 0) {
            constants.set(first + word, constants.get(first + word) | 1L << bit);
          } else {
            masks.merge(
                atom - atom % Long.SIZE + Math.floorMod(bit - atom, Long.SIZE),
                1L << atom,
                (a, b) -> a | b);
          }
        }
      }
      int to = first + word;
      masks.forEach(
          (way, mask) -> moves.add(new Move(to, way / Long.SIZE, way % Long.SIZE, mask, null)));
    }
    return first;
  }

  /**
   * The value with at most so many atoms in a bit, which keeps long schedules linear in their
   * length.
   */
  Value shortened(Value value, int atoms) {
    return value.longestSum() <= atoms ? value : at(store(value), value.width());
  }

  /** Each cell, counted from the right, through its S-box. A cell must not straddle two words. */
  Value lookUp(Value value, int cellBits, IntFunction<Sbox> sbox) {
    int from = store(value);
    int to = reserve(value.width());
    for (int bit = 0; bit < value.width(); bit += cellBits) {
      moves.add(
          new Move(
              to + bit / Long.SIZE,
              from + bit / Long.SIZE,
              bit % Long.SIZE,
              ((1L << cellBits) - 1) << bit,
              sbox.apply(bit / cellBits)));
    }
    return at(to, value.width());
  }

  KeyProgram finish(KeyProgram.Places places, Design design) {
    return new KeyProgram(
        Longs.toArray(constants), moves, places, design.cells(), design.cellBits());
  }
}
