package dev.widetrail.framework.script;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A design's parts, applied to a register. One that is as wide as the block is laid out like the
 * state; any other is a plain row of cells.
 */
final class PartFunctions {
  private record Use(StateMap part, boolean inverse, int width) {}

  /** An output bit of an affine map: a constant, and the input bits that are added to it. */
  private record Row(boolean constant, ImmutableIntArray inputs) {}

  private final Numbering numbering;
  private final int rows;
  private final int columns;
  private final int cellBits;
  private final Recorder recorder;
  private final Map<Use, Optional<List<Row>>> affineForms = new HashMap<>();

  PartFunctions(Numbering numbering, int rows, int columns, int cellBits, Recorder recorder) {
    this.numbering = numbering;
    this.rows = rows;
    this.columns = columns;
    this.cellBits = cellBits;
    this.recorder = recorder;
  }

  int stateBits() {
    return rows * columns * cellBits;
  }

  /** The value with its cells in our order, cell 0 rightmost. */
  Value toCells(Value value, int unit) {
    int[][] moved = new int[value.width()][];
    for (int bit = 0; bit < moved.length; bit++) {
      moved[place(bit, moved.length, unit)] = value.bit(bit);
    }
    return Value.ofSums(moved.length, bit -> moved[bit]);
  }

  private int place(int bit, int width, int unit) {
    int number = numbering.cellFromRight(bit / unit, width / unit);
    return (width == stateBits() && unit == cellBits
                ? numbering.cell(number, rows, columns)
                : number)
            * unit
        + bit % unit;
  }

  Value apply(StateMap part, boolean inverse, Value value) {
    int unit = part instanceof Substitution sboxes ? sboxes.bits() : cellBits;
    int step =
        part instanceof Substitution
            ? unit
            : part instanceof Mixing mixing ? mixing.order() * unit : stateBits();
    int width = value.width();
    if (part instanceof Substitution || part instanceof Mixing) {
      checkArgument(
          width % step == 0 && width <= 4 * Design.MAX_BLOCK_BITS,
          "this part takes a multiple of %s bits, up to %s, not %s",
          step,
          4 * Design.MAX_BLOCK_BITS,
          width);
    } else {
      checkArgument(
          width == step,
          "a permutation takes the block's %s bits, not %s; in another register, list the cells as in K{2, 0, 1}",
          step,
          width);
    }
    Value image = applyToCells(new Use(part, inverse, width), unit, toCells(value, unit));
    return Value.ofSums(width, bit -> image.bit(place(bit, width, unit)));
  }

  private Value applyToCells(Use use, int unit, Value cells) {
    Optional<List<Row>> affine = affineForms.computeIfAbsent(use, unused -> affineForm(use, unit));
    if (affine.isPresent()) {
      Value input =
          use.part() instanceof Mixing && !cells.isConstant()
              ? recorder.shortened(cells, 1)
              : cells;
      return Value.ofSums(use.width(), bit -> sum(affine.get().get(bit), input));
    }
    Substitution sboxes = (Substitution) (use.inverse() ? use.part().inverse() : use.part());
    if (!cells.isConstant()) {
      return recorder.lookUp(cells, unit, sboxes::sbox);
    }
    BigInteger number = cells.number();
    return Value.ofSums(
        use.width(),
        bit ->
            new int
                [sboxes
                            .sbox(bit / unit)
                            .apply(
                                number.shiftRight(bit - bit % unit).intValue() & ((1 << unit) - 1))
                        >>> (bit % unit)
                    & 1]);
  }

  private static int[] sum(Row row, Value input) {
    int[][] terms = new int[row.inputs().length() + 1][];
    Arrays.setAll(
        terms, i -> i == 0 ? new int[row.constant() ? 1 : 0] : input.bit(row.inputs().get(i - 1)));
    return Value.add(terms);
  }

  /**
   * An S-box that is affine, such as an LFSR on cells, needs no lookup, and leaves the schedule
   * linear.
   */
  private static Optional<List<Row>> affineForm(Use use, int unit) {
    StateMap map = use.inverse() ? use.part().inverse() : use.part();
    if (map instanceof Substitution layer
        && !layer.sboxes().stream().allMatch(PartFunctions::isAffine)) {
      return Optional.empty();
    }
    int[] constant = map.apply(new int[use.width() / unit]);
    List<ImmutableIntArray.Builder> inputs =
        Stream.generate(ImmutableIntArray::builder).limit(use.width()).toList();
    for (int in = 0; in < use.width(); in++) {
      int[] cells = new int[constant.length];
      cells[in / unit] = 1 << (in % unit);
      int[] image = map.apply(cells);
      for (int out = 0; out < use.width(); out++) {
        if (((image[out / unit] ^ constant[out / unit]) >>> (out % unit) & 1) != 0) {
          inputs.get(out).add(in);
        }
      }
    }
    return Optional.of(
        IntStream.range(0, use.width())
            .mapToObj(
                out ->
                    new Row(
                        (constant[out / unit] >>> (out % unit) & 1) != 0, inputs.get(out).build()))
            .toList());
  }

  private static boolean isAffine(Sbox sbox) {
    return IntStream.range(1, 1 << sbox.bits())
        .allMatch(
            x -> sbox.apply(x) == (sbox.apply(x & (x - 1)) ^ sbox.apply(x & -x) ^ sbox.apply(0)));
  }
}
