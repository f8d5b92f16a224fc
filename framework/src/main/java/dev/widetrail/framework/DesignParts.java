package dev.widetrail.framework;

import com.google.common.collect.ImmutableList;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.Script;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a builder has been given. A design keeps a copy of its own, which nothing changes. */
final class DesignParts implements Cloneable {
  String name = "";

  /** 0 while the layer's order decides. */
  int rows;

  int columns = 1;
  ImmutableList<Sbox> sboxes = ImmutableList.of();
  int @Nullable [] permutation;
  @Nullable BitPermutation bitPermutation;
  ImmutableList<Layer> layers = ImmutableList.of();
  int rounds;
  Design.LastRound lastRound = Design.LastRound.FULL;
  Design.Loading loading = Design.Loading.BY_COLUMNS;
  Formula keyBits = Formula.of(0);
  int tweakBits;
  Script script = Script.CLASSIC;
  boolean hasScript;

  /** A schedule in Java, which takes the place of the script's. */
  @Nullable KeySchedule opaqueSchedule;

  @Nullable Function<Layer, Design> skeleton;

  @Override
  protected DesignParts clone() {
    try {
      return (DesignParts) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * The parts of the skeleton around a layer of another shape, with every part that was changed
   * here.
   */
  DesignParts reshaped(Function<Layer, Design> around, Layer layer) {
    DesignParts plain = around.apply(layers.get(0)).given();
    DesignParts reshaped = around.apply(layer).given();
    reshaped.name = name;
    reshaped.rounds = rounds;
    reshaped.skeleton = around;
    reshaped.lastRound = lastRound;
    reshaped.loading = loading;
    if (!sboxes.equals(plain.sboxes)) {
      reshaped.sboxes = sboxes;
    }
    if (!Arrays.equals(permutation, plain.permutation) || bitPermutation != null) {
      reshaped.permutation = permutation;
      reshaped.bitPermutation = bitPermutation;
    }
    if (!script.equals(plain.script) || !Objects.equals(opaqueSchedule, plain.opaqueSchedule)) {
      reshaped.script = script;
      reshaped.opaqueSchedule = opaqueSchedule;
      reshaped.keyBits = keyBits;
      reshaped.tweakBits = tweakBits;
    }
    return reshaped;
  }
}
