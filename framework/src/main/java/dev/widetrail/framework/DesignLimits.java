package dev.widetrail.framework;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Sets;
import dev.widetrail.framework.internal.Bijections;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.Set;

/** The sizes that a design may have, and how its parts must fit its state. */
final class DesignLimits {

  private DesignLimits() {}

  /** The design's own parts and its script's, by name. */
  static ImmutableMap<String, StateMap> checkedParts(DesignParts given, int rows) {
    checkArgument(
        given.rounds >= 1 && given.rounds <= Design.MAX_ROUNDS,
        "rounds must be 1 to %s, not %s",
        Design.MAX_ROUNDS,
        given.rounds);
    checkArgument(given.columns >= 1, "a state needs at least one column, not %s", given.columns);
    checkArgument(
        !given.script.isReflection() || given.lastRound == Design.LastRound.FULL,
        "a reflection has no last round of its own; give its steps conditions");
    Substitution sboxes = new Substitution(given.sboxes);
    int cellBits = sboxes.bits();
    checkArgument(
        cellBits == 4 || cellBits == 8, "an S-box must have 4 or 8 bits, not %s", cellBits);
    ImmutableMap.Builder<String, StateMap> parts =
        ImmutableMap.<String, StateMap>builder().put("sbox", sboxes);
    long bits = (long) rows * given.columns * cellBits;
    checkArgument(
        bits <= Design.MAX_BLOCK_BITS,
        "a block of %s bits is past the limit, %s",
        bits,
        Design.MAX_BLOCK_BITS);
    int cells = rows * given.columns;
    if (given.permutation != null) {
      checkLength(given.permutation.length, cells, "cells");
      parts.put("permute", CellPermutation.of(given.permutation));
    } else {
      parts.put(
          "permute",
          given.bitPermutation == null ? CellPermutation.identity(cells) : given.bitPermutation);
    }
    if (!given.layers.isEmpty()) {
      parts.put("mix", new Mixing(given.layers, cellBits));
    }
    ImmutableMap<String, StateMap> all = parts.putAll(given.script.parts()).buildOrThrow();
    Set<String> onState = Sets.union(given.script.stateParts(), Set.of("sbox"));
    all.forEach((name, part) -> checkFits(part, onState.contains(name), rows, cells, cellBits));
    return all;
  }

  private static void checkFits(StateMap part, boolean onState, int rows, int cells, int cellBits) {
    if (part instanceof CellPermutation permutation) {
      checkLength(permutation.sources().length(), cells, "cells");
    } else if (part instanceof BitPermutation permutation) {
      checkLength(permutation.sources().length(), cells * cellBits, "bits");
      checkArgument(
          permutation.cellBits() == cellBits,
          "the bit permutation is for cells of %s bits, not %s",
          permutation.cellBits(),
          cellBits);
    } else if (part instanceof Substitution layer && onState) {
      checkArgument(
          cells % layer.sboxes().size() == 0,
          "%s S-boxes cannot repeat over %s cells",
          layer.sboxes().size(),
          cells);
      layer.sboxes().forEach(sbox -> Bijections.invert(sbox.table(), "S-box"));
    } else if (part instanceof Mixing mixing) {
      int order = mixing.order();
      checkArgument(
          mixing.cellBits() == cellBits,
          "the mixing is for cells of %s bits, not %s",
          mixing.cellBits(),
          cellBits);
      checkArgument(
          !onState || order == rows || order == cells,
          "the layer '%s' has order %s, but a column has %s cells and the state %s",
          mixing.layer(0).name(),
          order,
          rows,
          cells);
      checkArgument(
          !onState || cells / order % mixing.layers().size() == 0,
          "%s layers cannot repeat over %s columns",
          mixing.layers().size(),
          cells / order);
    }
  }

  private static void checkLength(int length, int wanted, String units) {
    checkArgument(
        length == wanted,
        "the permutation has %s entries, but the state has %s %s",
        length,
        wanted,
        units);
  }

  static void checkKey(int keyBits, int tweakBits) {
    checkArgument(
        keyBits >= 0 && keyBits <= Design.MAX_KEY_BITS,
        "a key cannot have %s bits; the limit is %s",
        keyBits,
        Design.MAX_KEY_BITS);
    checkArgument(
        tweakBits >= 0 && tweakBits <= Design.MAX_KEY_BITS,
        "a tweak cannot have %s bits; the limit is %s",
        tweakBits,
        Design.MAX_KEY_BITS);
  }
}
