package dev.widetrail.framework.internal.datapath;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.datapath.Unit.When;
import dev.widetrail.framework.operation.BitPermutation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The logic that the state passes through: once if it is unrolled, or else in each of some clock
 * cycles. Bit j of cell i is bit {@code i * cellBits + j} of the state.
 *
 * @param decrypts whether it can also decrypt
 * @param cycles 1 if it is unrolled
 */
public record Datapath(Design design, boolean decrypts, int cycles, List<Unit> units) {
  /** The whole cipher with no register. */
  public static Datapath unrolled(Design design, boolean decrypts) {
    List<Pass> forwards = Pass.of(design, false, false);
    List<Pass> backwards = Pass.of(design, true, false);
    KeyBits keyBits = new KeyBits(design);
    List<Unit> units = new ArrayList<>();
    for (int i = 0; i < forwards.size(); i++) {
      Map<When, Pass> passes = new LinkedHashMap<>();
      passes.put(new When(false, 0), forwards.get(i));
      if (decrypts) {
        passes.put(new When(true, 0), backwards.get(i));
      }
      units.addAll(Chaining.of(passes, Pass.unmoved(design), keyBits, false));
    }
    return new Datapath(design, decrypts, 1, units);
  }

  /**
   * A cycle to load, and one for each layer of S-boxes.
   *
   * @param serial whether a recursive layer takes a cycle for each of its steps
   */
  public static Datapath roundBased(Design design, boolean decrypts, boolean serial) {
    Map<When, Pass> passes = new LinkedHashMap<>();
    int cycles = 0;
    for (boolean decrypting : decrypts ? List.of(false, true) : List.of(false)) {
      cycles = 0;
      for (Pass pass : Pass.of(design, decrypting, serial)) {
        passes.put(new When(decrypting, cycles++), pass);
      }
    }

    return new Datapath(
        design,
        decrypts,
        cycles,
        Chaining.of(passes, Pass.unmoved(design), new KeyBits(design), true));
  }

  /** The option of a {@link Unit.Choice} that does nothing. */
  public BitPermutation unmoved() {
    return Pass.unmoved(design);
  }

  public boolean isUnrolled() {
    return cycles == 1;
  }

  /** Whether some layer takes more than one cycle. */
  public boolean isSerial() {
    return cycles > design.sboxLayers() + 1;
  }

  /** The width of the counter of cycles. */
  public int cycleBits() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(cycles - 1);
  }

  /** The state, the counter and the flag that says it is done. */
  public int flipFlops() {
    return isUnrolled() ? 0 : design.blockBits() + cycleBits() + 1;
  }
}
