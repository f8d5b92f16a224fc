package dev.widetrail.analysis.related;

import com.google.common.collect.Lists;
import com.google.common.primitives.Bytes;
import dev.widetrail.analysis.internal.model.KeyedChain;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.script.KeyProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The differences that a linear key schedule can add between the first S-boxes and the last.
 * Whitening is left out, since the block's own difference can make up for any.
 *
 * @param differences each word has the cells of the chain's sums, and then the bits of the key and
 *     the tweak that give them
 */
record Schedule(KeyedChain chain, CellSpace differences, int cells) {
  private static final int MAX_BITS = 4096;

  /** The schedule runs once for each bit. So many moves and cells in all take a second or two. */
  private static final long MAX_WORK = 1L << 27;

  static Schedule of(Design design, Related related) throws OutsideModel {
    int bits = related.bits(design);
    if (design.hasOpaqueSchedule()) {
      throw new OutsideModel("its key schedule is Java code, which no analysis can read");
    }
    if (related != Related.KEY && design.tweakBits() == 0) {
      throw new OutsideModel("it takes no tweak apart from its key");
    }
    if (bits == 0) {
      throw new OutsideModel("it takes no key");
    }
    KeyProgram program = design.keyProgram();
    Influence influence = new Influence(design, related);
    KeyedChain chain = KeyedChain.of(design, influence::reaches);
    for (List<Integer> sum : chain.sums()) {
      for (int addition : sum) {
        if (!influence.isLinear(addition)) {
          throw new OutsideModel(
              "its schedule is not linear: a difference passes an S-box or a carry before round %s adds it"
                  .formatted(round(design, addition)));
        }
      }
    }
    long work =
        program.keyMoves().size()
            + program.tweakMoves().size()
            + (long) program.places().additions().length() * design.cells();
    if (bits > MAX_BITS || bits * work > MAX_WORK) {
      throw new OutsideModel(
          "its schedule is too large: %s bits may differ, over %s steps, and the limits are %s bits and %s for the product"
              .formatted(bits, work, MAX_BITS, MAX_WORK));
    }
    int[][] base = added(design, related, new BitSet());
    List<BitSet> words = new ArrayList<>();
    for (int bit = 0; bit < bits; bit++) {
      BitSet input = new BitSet();
      input.set(bit);
      int[][] added = added(design, related, input);
      int[] cells = new int[chain.sums().size() * design.cells()];
      for (int cell = 0; cell < cells.length; cell++) {
        for (int addition : chain.sums().get(cell / design.cells())) {
          cells[cell] ^=
              added[addition][cell % design.cells()] ^ base[addition][cell % design.cells()];
        }
      }
      words.add(CellSpace.word(cells, design.cellBits()));
      words.get(bit).set(cells.length * design.cellBits() + bit);
    }
    checkWholeCells(design, chain, words);
    return new Schedule(chain, CellSpace.spanning(words, design.cellBits()), design.cells());
  }

  /** The cells of every addition, for a key and a tweak given as {@link Related#bits} has them. */
  static int[][] added(Design design, Related related, BitSet input) {
    int keyBits = related.keyBits(design);
    return design
        .keyProgram()
        .withKey(bytes(input.get(0, keyBits), design.keyBits()))
        .apply(bytes(input.get(keyBits, related.bits(design)), design.tweakBits()));
  }

  private static byte[] bytes(BitSet value, int bits) {
    byte[] bytes = Arrays.copyOf(value.toByteArray(), (bits + 7) / 8);
    Bytes.reverse(bytes);
    return bytes;
  }

  /**
   * Patterns of cells say little of a schedule that puts a cell together from pieces of several.
   */
  private static void checkWholeCells(Design design, KeyedChain chain, List<BitSet> words)
      throws OutsideModel {
    BitSet hasPiece = new BitSet();
    for (List<BitSet> ofCell : Lists.partition(words, design.cellBits())) {
      CellSpace space = CellSpace.spanning(ofCell, design.cellBits());
      for (int cell :
          space.support().get(0, chain.sums().size() * design.cells()).stream().toArray()) {
        if (space.slice(cell, cell + 1).dimension() < design.cellBits()) {
          if (hasPiece.get(cell)) {
            throw new OutsideModel(
                "its schedule moves bits, not whole cells: round %s adds a cell made of pieces of several"
                    .formatted(round(design, chain.sums().get(cell / design.cells()).get(0))));
          }
          hasPiece.set(cell);
        }
      }
    }
  }

  private static int round(Design design, int addition) {
    return design.operations().stream()
        .filter(step -> step.operation().equals(new KeyAddition(addition)))
        .findFirst()
        .orElseThrow()
        .round();
  }

  /** So many layers of S-boxes from one on, counted from 0. */
  Stretch stretch(int first, int layers) {
    CellSpace added = differences.slice(cellsBefore(first), cellsBefore(first + layers - 1));
    return new Stretch(
        chain.gaps().subList(first, first + layers - 1),
        added,
        added.dimension() < differences.dimension());
  }

  /**
   * A difference in the key and the tweak, other than zero if there is one, under which just these
   * cells of a stretch's sums are active.
   */
  Optional<BitSet> differenceFor(int first, int layers, BitSet active) {
    int from = cellsBefore(first);
    BitSet shifted = new BitSet();
    active.stream().forEach(cell -> shifted.set(from + cell));
    int input = chain.sums().size() * cells * differences.cellBits();
    return differences
        .zeroIn(
            IntStream.range(from, cellsBefore(first + layers - 1))
                .filter(cell -> !shifted.get(cell)))
        .filling(shifted)
        .map(word -> word.get(input, input + differences.dimension()))
        .or(() -> active.isEmpty() ? Optional.of(new BitSet()) : Optional.empty());
  }

  private int cellsBefore(int layer) {
    return chain.sumsBefore(layer) * cells;
  }
}
