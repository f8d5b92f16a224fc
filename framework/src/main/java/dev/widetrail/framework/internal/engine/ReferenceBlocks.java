package dev.widetrail.framework.internal.engine;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.States;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.StateMap;
import java.util.List;

/** The definition of a design: its operations, as they are written. */
public final class ReferenceBlocks implements Blocks {
  private final Design design;
  private final List<Operation> operations;
  private final int[][] added;

  private ReferenceBlocks(Design design, List<Operation> operations, int[][] added) {
    this.design = design;
    this.operations = operations;
    this.added = added;
  }

  /** The engine for one direction, which takes the values of the design's additions. */
  public static CompiledDesign of(Design design, boolean encrypting) {
    List<Operation> operations = Pipeline.operations(design, encrypting);
    return added -> new ReferenceBlocks(design, operations, added);
  }

  @Override
  public void process(byte[] in, int inOffset, int count, byte[] out, int outOffset) {
    int size = design.blockBits() / 8;
    for (int at = 0; at < count * size; at += size) {
      int[] state = design.toCells(in, inOffset + at);
      for (Operation operation : operations) {
        if (operation instanceof StateMap map) {
          state = map.apply(state);
        } else {
          States.add(state, added[((KeyAddition) operation).index()]);
        }
      }
      System.arraycopy(design.toBytes(state), 0, out, outOffset + at, size);
    }
  }
}
