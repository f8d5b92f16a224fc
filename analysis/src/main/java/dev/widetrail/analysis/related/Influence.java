package dev.widetrail.analysis.related;

import com.google.common.collect.Iterables;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.script.KeyProgram;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;

/**
 * Which of a design's additions a difference may reach, and which through a table that is not
 * affine.
 */
final class Influence {
  private final Design design;
  private final KeyProgram.Places places;
  private final long[] reached;
  private final long[] nonlinear;

  Influence(Design design, Related related) {
    this.design = design;
    KeyProgram program = design.keyProgram();
    places = program.places();
    reached = new long[program.constants().length()];
    nonlinear = new long[reached.length];
    mark(places.key(), related.keyBits(design));
    mark(places.tweak(), related.tweakBits(design));
    IdentityHashMap<Sbox, Boolean> affine = new IdentityHashMap<>();
    for (KeyProgram.Move move : Iterables.concat(program.keyMoves(), program.tweakMoves())) {
      long differing = reached[move.from()] & move.mask();
      long spoilt = nonlinear[move.from()] & move.mask();
      Sbox table = move.table();
      if (table == null) {
        reached[move.to()] |= Long.rotateLeft(differing, move.distance());
        nonlinear[move.to()] |= Long.rotateLeft(spoilt, move.distance());
      } else if (differing != 0) {
        long output = ((1L << table.bits()) - 1) << move.distance();
        reached[move.to()] |= output;
        if (spoilt != 0 || !affine.computeIfAbsent(table, Influence::isAffine)) {
          nonlinear[move.to()] |= output;
        }
      }
    }
  }

  private void mark(int word, int bits) {
    for (int bit = 0; bit < bits; bit++) {
      reached[word + bit / Long.SIZE] |= 1L << bit;
    }
  }

  private static boolean isAffine(Sbox table) {
    return IntStream.range(1, 1 << table.bits())
        .allMatch(
            x ->
                table.apply(x)
                    == (table.apply(x & (x - 1)) ^ table.apply(x & -x) ^ table.apply(0)));
  }

  boolean reaches(int addition) {
    return !isClear(reached, addition);
  }

  boolean isLinear(int addition) {
    return isClear(nonlinear, addition);
  }

  private boolean isClear(long[] marks, int addition) {
    int first = places.additions().get(addition);
    return Arrays.stream(marks, first, first + (design.blockBits() + Long.SIZE - 1) / Long.SIZE)
        .allMatch(word -> word == 0);
  }
}
