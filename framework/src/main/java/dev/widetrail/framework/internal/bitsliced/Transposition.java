package dev.widetrail.framework.internal.bitsliced;

import static dev.widetrail.framework.internal.kernel.Address.FROM;
import static dev.widetrail.framework.internal.kernel.Address.TO;

import dev.widetrail.framework.internal.engine.LittleEndian;
import dev.widetrail.framework.internal.kernel.Address;
import dev.widetrail.framework.internal.kernel.Call;
import dev.widetrail.framework.internal.kernel.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Between blocks and {@link Planes}. For each {@code long} of a block there are 64 rows, whose
 * lanes hold that {@code long} of different blocks. Six rounds of bit swaps transpose them, in two
 * passes of three rounds on eight rows at a time: first neighbouring rows, then rows eight apart.
 *
 * <p>Where blocks tile the words, the outer pass works straight on the caller's bytes. Other block
 * sizes are copied to and from the rows a {@code long} at a time.
 */
final class Transposition {
  private static final int GROUP = 8;

  private final Planes planes;
  private final int lanes;
  private final int longs;

  Transposition(Planes planes) {
    this.planes = planes;
    this.lanes = planes.lanes();
    this.longs = planes.blockLongs();
  }

  /**
   * Whether the outer pass reads and writes bytes; if not, it needs {@link #gather} and {@link
   * #scatter}.
   */
  boolean isDirect() {
    return planes.packed() * planes.blockBytes() % Long.BYTES == 0
        && (lanes == 1 || lanes % longs == 0);
  }

  private boolean sortsLanes() {
    return isDirect() && lanes > 1 && longs > 1;
  }

  /** The first pass inwards. */
  List<Call> outerIn() {
    Kernel kernel = new Kernel("transposeIn");
    int[] rows =
        rows(
            row -> {
              if (!isDirect()) {
                return kernel.load(planes.plane(FROM, row));
              }
              IntUnaryOperator load = at -> kernel.loadBytes(new Address(FROM, at * Long.BYTES));
              return sortLanes(kernel, load, row * longs * lanes, lanes);
            });
    store(kernel, swap(kernel, rows, 1), 1);
    return calls(
        kernel,
        (part, group) -> rowOffset(part, GROUP * group),
        (part, group) ->
            isDirect()
                ? (GROUP * group * longs * lanes + part) * Long.BYTES
                : rowOffset(part, GROUP * group));
  }

  /** The second pass inwards, which also adds the first key. */
  List<Call> innerIn() {
    Kernel kernel = new Kernel("transposeAndKey");
    int[] rows = swap(kernel, rows(row -> kernel.load(planes.plane(FROM, GROUP * row))), GROUP);
    store(kernel, rows(row -> kernel.xor(rows[row], kernel.key(GROUP * row))), GROUP);
    return calls(kernel, this::rowOffset, this::rowOffset);
  }

  /** The first pass outwards. */
  List<Call> innerOut() {
    Kernel kernel = new Kernel("transpose");
    IntUnaryOperator load = at -> kernel.load(new Address(FROM, at));
    int[] rows = rows(row -> sortLanes(kernel, load, GROUP * row * lanes, Long.SIZE * lanes));
    store(kernel, swap(kernel, rows, GROUP), GROUP);
    return calls(
        kernel,
        this::rowOffset,
        (part, group) -> sortsLanes() ? rowOffset(0, group) + part : rowOffset(part, group));
  }

  /** The second pass outwards. */
  List<Call> outerOut() {
    Kernel kernel = new Kernel("transposeOut");
    int[] rows = swap(kernel, rows(row -> kernel.load(planes.plane(FROM, row))), 1);
    IntBinaryOperator inState = (part, group) -> rowOffset(part, GROUP * group);
    if (!isDirect()) {
      store(kernel, rows, 1);
      return calls(kernel, inState, inState);
    }
    for (int row = 0; row < GROUP; row++) {
      kernel.storeBytes(new Address(TO, row * longs * lanes * Long.BYTES), rows[row]);
    }
    return calls(
        kernel, (part, group) -> (GROUP * group * longs + part) * lanes * Long.BYTES, inState);
  }

  /** Copies a batch of blocks into the rows at {@code at}. */
  void gather(byte[] in, int offset, long[] state, int at) {
    int size = planes.blockBytes();
    int blocks = planes.blocks();
    for (int part = 0; part < longs; part++) {
      int length = Math.min(Long.BYTES, size - part * Long.BYTES);
      for (int block = 0; block < blocks; block++) {
        state[at + part * blocks + block] =
            LittleEndian.get(in, offset + block * size + part * Long.BYTES, length);
      }
    }
  }

  /** Undoes {@link #gather}. */
  void scatter(long[] state, int at, byte[] out, int offset) {
    int size = planes.blockBytes();
    int blocks = planes.blocks();
    for (int part = 0; part < longs; part++) {
      int length = Math.min(Long.BYTES, size - part * Long.BYTES);
      for (int block = 0; block < blocks; block++) {
        LittleEndian.put(
            out,
            offset + block * size + part * Long.BYTES,
            length,
            state[at + part * blocks + block]);
      }
    }
  }

  /** Writes the masks that {@link #sortLanes} selects by. */
  void writeLaneMasks(long[] state, int origin) {
    for (int lane = 0; lane < lanes * lanes; lane++) {
      state[origin + lane] = lane % longs == lane / lanes ? 0 : -1;
    }
  }

  /**
   * One word of the transposition of lanes among as many words, {@code stride} apart, as a block
   * has {@code long}s. Loads that start a few lanes off do the moving, because the Vector API's
   * shuffles are slow on JDK 17.
   */
  private int sortLanes(Kernel kernel, IntUnaryOperator load, int first, int stride) {
    int word = load.applyAsInt(first);
    for (int k = 1; k < longs && sortsLanes(); k++) {
      int mask = kernel.load(planes.laneMask(k));
      word = kernel.select(mask, word, load.applyAsInt(first + k * stride - k));
    }
    return word;
  }

  /** Three rounds of swaps among eight rows that lie {@code apart} rows apart. */
  private int[] swap(Kernel kernel, int[] rows, int apart) {
    for (int gap = 1; gap < GROUP; gap *= 2) {
      int distance = gap * apart;
      long mask = Long.divideUnsigned(-1, (1L << distance) + 1);
      int low = kernel.constant(mask);
      for (int row = 0; row < GROUP; row++) {
        if ((row & gap) != 0) {
          continue;
        }
        int upper = rows[row];
        int lower = rows[row + gap];
        if (planes.words().hasTernaryLogic()) {
          rows[row] = kernel.select(low, upper, kernel.shift(lower, distance));
          rows[row + gap] =
              kernel.select(kernel.constant(~mask), lower, kernel.shift(upper, -distance));
        } else {
          int difference = kernel.and(kernel.xor(kernel.shift(upper, -distance), lower), low);
          rows[row] = kernel.xor(upper, kernel.shift(difference, distance));
          rows[row + gap] = kernel.xor(lower, difference);
        }
      }
    }
    return rows;
  }

  private void store(Kernel kernel, int[] rows, int apart) {
    for (int row = 0; row < GROUP; row++) {
      kernel.store(planes.plane(TO, apart * row), rows[row]);
    }
  }

  /** A call for each group of rows of each {@code long} of the block. */
  private List<Call> calls(Kernel kernel, IntBinaryOperator to, IntBinaryOperator from) {
    List<Call> calls = new ArrayList<>();
    for (int group = 0; group < GROUP; group++) {
      for (int part = 0; part < longs; part++) {
        calls.add(
            new Call(
                kernel,
                new Address(TO, to.applyAsInt(part, group)),
                part * Long.SIZE + group,
                new Address(FROM, from.applyAsInt(part, group))));
      }
    }
    return calls;
  }

  private int rowOffset(int part, int row) {
    return (part * Long.SIZE + row) * lanes;
  }

  private static int[] rows(IntUnaryOperator row) {
    return IntStream.range(0, GROUP).map(row).toArray();
  }
}
