package dev.widetrail.framework.internal.engine;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.Substitution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A layer of S-boxes and all that follows up to the next. The first stretch of a cipher has none.
 */
public record Stretch(@Nullable Substitution sboxes, ImmutableList<Operation> linear) {
  /** One direction of a design. */
  public static List<Stretch> of(Design design, boolean encrypting) {
    List<Stretch> stretches = new ArrayList<>();
    Substitution sboxes = null;
    List<Operation> linear = new ArrayList<>();
    for (Operation operation : Pipeline.operations(design, encrypting)) {
      if (operation instanceof Substitution next) {
        stretches.add(new Stretch(sboxes, ImmutableList.copyOf(linear)));
        sboxes = next;
        linear.clear();
      } else {
        linear.add(operation);
      }
    }
    stretches.add(new Stretch(sboxes, ImmutableList.copyOf(linear)));
    return stretches;
  }

  /** The move of cells at the end, which a {@link Pipeline} leaves to the next layer of S-boxes. */
  public CellPermutation deferredMove(Design design) {
    CellPermutation identity = CellPermutation.identity(design.cells());
    BitPermutation unmoved = BitPermutation.of(identity, design.cellBits());
    BitPermutation pending = unmoved;
    for (Operation operation : linear) {
      if (operation instanceof CellPermutation cells) {
        pending = pending.then(BitPermutation.of(cells, design.cellBits()));
      } else if (operation instanceof BitPermutation bits) {
        pending = pending.then(bits);
      } else if (operation instanceof Mixing) {
        pending = unmoved;
      }
    }
    return pending.ofCells().orElse(identity);
  }
}
