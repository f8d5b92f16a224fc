package dev.widetrail.analysis.invariant;

import dev.widetrail.analysis.SboxProperties;
import dev.widetrail.analysis.internal.model.BitImages;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.script.KeyProgram;
import dev.widetrail.framework.script.KeyProgram.Move;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a key schedule on symbols, under a zero tweak. Each bit is a sum of terms: the constant 1,
 * bits of the key, and output bits of nonlinear lookups. Equal sums are equal under every key.
 */
final class KeySums {
  /** The term that stands for the constant 1. */
  static final int ONE = 0;

  private static final long MAX_WORDS_HELD = 20_000_000;
  private static final long MAX_WORDS_ADDED = 1_000_000_000;
  private static final int WORDS_OF_AN_OBJECT = 12;

  /** The sums have outgrown the time and the memory that they are worth. */
  static final class TooManyTerms extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private record Lookup(Sbox table, List<BitSet> input) {}

  private final Design design;
  private final KeyProgram program;
  private final Map<Integer, BitSet> memory = new HashMap<>();
  private final Map<Lookup, Integer> firstTerms = new HashMap<>();
  private final Map<StateMap, BitImages> images = new HashMap<>();
  private final Map<Sbox, Boolean> affine = new HashMap<>();
  private int terms = ONE + 1;
  private long held;
  private long added;

  KeySums(Design design) {
    this.design = design;
    program = design.keyProgram();
    BitSet.valueOf(program.constants().toArray()).stream().forEach(bit -> add(at(bit), term(ONE)));
    for (int bit = 0; bit < design.keyBits(); bit++) {
      add(at(program.places().key() * Long.SIZE + bit), term(terms++));
    }
    program.keyMoves().forEach(this::run);
    program.tweakMoves().forEach(this::run);
  }

  /** Whether the schedule adds a constant anywhere. Its first word only holds the number 1. */
  boolean hasConstants() {
    return program.constants().stream().skip(1).anyMatch(word -> word != 0);
  }

  /** The bits of the one key that, after these linear maps, does what their additions do. */
  List<BitSet> atEnd(List<Operation> steps) {
    List<BitSet> key = zeros();
    for (Operation step : steps) {
      if (step instanceof KeyAddition addition) {
        int first = program.places().additions().get(addition.index()) * Long.SIZE;
        for (int bit = 0; bit < key.size(); bit++) {
          add(key.get(bit), at(first + bit));
        }
      } else if (step instanceof StateMap map) {
        key = apply(images.computeIfAbsent(map, m -> BitImages.of(List.of(m), design)), key);
      }
    }
    return key;
  }

  private List<BitSet> apply(BitImages map, List<BitSet> state) {
    List<BitSet> image = zeros();
    for (int bit = 0; bit < state.size(); bit++) {
      BitSet sum = state.get(bit);
      if (!sum.isEmpty()) {
        map.image(bit).stream().forEach(out -> add(image.get(out), sum));
      }
      held -= WORDS_OF_AN_OBJECT + sum.size() / Long.SIZE;
    }
    return image;
  }

  private void run(Move move) {
    int from = move.from() * Long.SIZE;
    int to = move.to() * Long.SIZE;
    Sbox table = move.table();
    if (table != null) {
      lookUp(table, from + move.distance(), to + move.distance());
      return;
    }
    for (long rest = move.mask(); rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      add(at(to + (bit + move.distance()) % Long.SIZE), at(from + bit));
    }
  }

  private void lookUp(Sbox table, int from, int to) {
    int width = table.bits();
    List<BitSet> input = IntStream.range(from, from + width).mapToObj(this::at).toList();
    if (input.stream().allMatch(sum -> sum.length() <= ONE + 1)) {
      int value = IntStream.range(0, width).map(i -> input.get(i).get(ONE) ? 1 << i : 0).sum();
      addToBits(to, table.apply(value), term(ONE));
    } else if (affine.computeIfAbsent(table, KeySums::isAffine)) {
      addToBits(to, table.apply(0), term(ONE));
      for (int bit = 0; bit < width; bit++) {
        addToBits(to, table.apply(1 << bit) ^ table.apply(0), input.get(bit));
      }
    } else {
      int first =
          firstTerms.computeIfAbsent(new Lookup(table, input), unused -> (terms += width) - width);
      for (int bit = 0; bit < width; bit++) {
        add(at(to + bit), term(first + bit));
      }
    }
  }

  private static boolean isAffine(Sbox table) {
    return SboxProperties.of(table).degree() <= 1;
  }

  private void addToBits(int first, int mask, BitSet sum) {
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      add(at(first + Integer.numberOfTrailingZeros(rest)), sum);
    }
  }

  private void add(BitSet sum, BitSet other) {
    int before = sum.size();
    sum.xor(other);
    held += (sum.size() - before) / Long.SIZE;
    added += 1 + other.length() / Long.SIZE;
    if (held > MAX_WORDS_HELD || added > MAX_WORDS_ADDED) {
      throw new TooManyTerms();
    }
  }

  private BitSet at(int bit) {
    return memory.computeIfAbsent(bit, unused -> zero());
  }

  private List<BitSet> zeros() {
    return Stream.generate(this::zero).limit(design.blockBits()).toList();
  }

  private BitSet zero() {
    held += WORDS_OF_AN_OBJECT;
    return new BitSet(0);
  }

  private static BitSet term(int number) {
    BitSet sum = new BitSet();
    sum.set(number);
    return sum;
  }
}
