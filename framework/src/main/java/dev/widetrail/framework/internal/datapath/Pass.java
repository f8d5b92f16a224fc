package dev.widetrail.framework.internal.datapath;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.datapath.Link.Term;
import dev.widetrail.framework.internal.engine.SboxSpan;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the state goes through in one cycle: S-boxes, and then wirings with mixings between them.
 */
final class Pass {
  private static final int MAX_SERIAL_STEPS = 256;

  /** A move of bits, and then some keys. */
  record Wiring(BitPermutation move, List<Term> terms) {
    Wiring then(BitPermutation next) {
      return new Wiring(move.then(next), terms.stream().map(term -> term.then(next)).toList());
    }
  }

  private final BitPermutation unmoved;
  private final StateMap sboxes;
  private final List<Wiring> wirings = new ArrayList<>();
  private final List<Mixing> mixings = new ArrayList<>();

  private Pass(BitPermutation unmoved, StateMap sboxes) {
    this.unmoved = unmoved;
    this.sboxes = sboxes;
    wirings.add(new Wiring(unmoved, List.of()));
  }

  /** A pass for each span and, if {@code serial}, for each further step of a recursive layer. */
  static List<Pass> of(Design design, boolean decrypting, boolean serial) {
    BitPermutation unmoved = unmoved(design);
    BitPermutation entry = entry(design);
    List<Pass> passes = new ArrayList<>();
    for (SboxSpan span : SboxSpan.of(design, !decrypting)) {
      Pass pass = new Pass(unmoved, span.sboxes() == null ? unmoved : span.sboxes());
      passes.add(pass);
      if (passes.size() == 1) {
        pass.add(entry.inverse());
      }
      for (Operation operation : span.linear()) {
        if (serial && operation instanceof Mixing mixing && steps(mixing) > 1) {
          Mixing step =
              new Mixing(mixing.layers().stream().map(Pass::step).toList(), design.cellBits());
          pass.add(step);
          for (long done = 1; done < steps(mixing); done++) {
            pass = new Pass(unmoved, unmoved);
            passes.add(pass);
            pass.add(step);
          }
        } else {
          pass.add(operation);
        }
      }
    }
    passes.get(passes.size() - 1).add(entry);
    return passes;
  }

  /** A move that the cipher starts with and undoes at its end. The passes leave it to the ports. */
  static BitPermutation entry(Design design) {
    List<RoundStep> steps = design.operations();
    return steps.get(0).operation() instanceof BitPermutation move
            && move.inverse().equals(steps.get(steps.size() - 1).operation())
        ? move
        : unmoved(design);
  }

  static BitPermutation unmoved(Design design) {
    return BitPermutation.of(CellPermutation.identity(design.cells()), design.cellBits());
  }

  /** The steps of the serial form that all the layers have, or else 1. */
  private static long steps(Mixing mixing) {
    List<Long> counts =
        mixing.layers().stream()
            .map(layer -> recursion(layer).map(Layer.Recursion::steps).orElse(1L))
            .distinct()
            .toList();
    long steps = counts.size() == 1 ? counts.get(0) : 1;
    checkArgument(
        steps <= MAX_SERIAL_STEPS,
        "a serial layer of %s steps is past the limit, %s",
        steps,
        MAX_SERIAL_STEPS);
    return steps;
  }

  /**
   * A layer that does not say so may still be a shift register run once through, or its inverse.
   */
  private static Optional<Layer.Recursion> recursion(Layer layer) {
    Matrix matrix = layer.matrix();
    return layer
        .recursion()
        .or(
            () ->
                shiftRegister(matrix)
                    .or(() -> shiftRegister(matrix.inverse()).map(Matrix::inverse))
                    .map(step -> new Layer.Recursion(step, matrix.rows())));
  }

  /** The last row of a companion matrix of order n is the first row of its nth power. */
  private static Optional<Matrix> shiftRegister(Matrix matrix) {
    return Optional.of(Matrix.companion(matrix.field(), matrix.toArray()[0]))
        .filter(step -> step.power(matrix.rows()).equals(matrix));
  }

  private static Layer step(Layer layer) {
    Layer step = Layer.of(recursion(layer).orElseThrow().step());
    return layer.cellBits() > 1 ? step.withCellBits(layer.cellBits()) : step;
  }

  private void add(Operation operation) {
    int last = mixings.size();
    Wiring wiring = wirings.get(last);
    if (operation instanceof Mixing mixing) {
      mixings.add(mixing);
      wirings.add(new Wiring(unmoved, List.of()));
    } else if (operation instanceof KeyAddition addition) {
      List<Term> terms = new ArrayList<>(wiring.terms());
      terms.add(new Term(addition.index(), unmoved));
      wirings.set(last, new Wiring(wiring.move(), terms));
    } else if (operation instanceof CellPermutation cells) {
      wirings.set(last, wiring.then(BitPermutation.of(cells, unmoved.cellBits())));
    } else {
      wirings.set(last, wiring.then((BitPermutation) operation));
    }
  }

  /** The S-boxes, or the identity. */
  StateMap sboxes() {
    return sboxes;
  }

  List<Wiring> wirings() {
    return wirings;
  }

  List<Mixing> mixings() {
    return mixings;
  }
}
