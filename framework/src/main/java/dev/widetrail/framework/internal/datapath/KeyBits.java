package dev.widetrail.framework.internal.datapath;

import com.google.common.collect.Iterables;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.script.KeyProgram;
import dev.widetrail.framework.script.KeyProgram.Move;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntPredicate;

/** Which bits of a design's additions are constants, and so need no XOR gate. */
final class KeyBits {
  private final Design design;
  private final long[] varying;
  private final int[][] underZeros;

  KeyBits(Design design) {
    this.design = design;
    boolean opaque = design.hasOpaqueSchedule();
    this.varying = opaque ? new long[0] : varyingWords(design);
    this.underZeros =
        opaque
            ? new int[design.rounds() + 1][design.cells()]
            : design
                .keyProgram()
                .withKey(new byte[design.keyBits() / 8])
                .apply(new byte[design.tweakBits() / 8]);
  }

  private static long[] varyingWords(Design design) {
    KeyProgram program = design.keyProgram();
    long[] words = new long[program.constants().length()];
    mark(words, program.places().key(), design.keyBits());
    mark(words, program.places().tweak(), design.tweakBits());
    for (Move move : Iterables.concat(program.keyMoves(), program.tweakMoves())) {
      long read = words[move.from()] & move.mask();
      words[move.to()] |=
          move.table() == null || read == 0 ? Long.rotateLeft(read, move.distance()) : move.mask();
    }
    return words;
  }

  private static void mark(long[] words, int first, int bits) {
    for (int bit = 0; bit < bits; bit++) {
      words[first + bit / Long.SIZE] |= 1L << bit;
    }
  }

  /** The bits of a sum that may depend on the key or the tweak. */
  BigInteger varying(List<Unit.Term> terms) {
    return terms.stream()
        .map(term -> moved(term, bit -> varies(term.addition(), bit)))
        .reduce(BigInteger.ZERO, BigInteger::or);
  }

  /** The value of a sum under a key and a tweak of zeros. */
  BigInteger underZeros(List<Unit.Term> terms) {
    int width = design.cellBits();
    return terms.stream()
        .map(
            term ->
                moved(
                    term,
                    bit -> (underZeros[term.addition()][bit / width] >> (bit % width) & 1) != 0))
        .reduce(BigInteger.ZERO, BigInteger::xor);
  }

  private boolean varies(int addition, int bit) {
    return design.hasOpaqueSchedule()
        || (varying[design.keyProgram().places().additions().get(addition) + bit / Long.SIZE]
                    >>> bit
                & 1)
            != 0;
  }

  private BigInteger moved(Unit.Term term, IntPredicate isSet) {
    BigInteger bits = BigInteger.ZERO;
    for (int bit = 0; bit < design.blockBits(); bit++) {
      bits = isSet.test(term.move().sources().get(bit)) ? bits.setBit(bit) : bits;
    }
    return bits;
  }
}
