package dev.widetrail.diffusion.circuit;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.circuit.XorCircuit.Serial;
import dev.widetrail.diffusion.circuit.internal.Bits;
import dev.widetrail.diffusion.circuit.internal.XorProgram;
import java.util.Optional;

/** All that a circuit depends on: the bits of a layer at some width, and its serial form. */
record Problem(Bits bits, int width, Optional<Power> power) {
  record Power(Problem step, long steps) {}

  static Problem of(Layer layer, int width) {
    checkArgument(
        (long) layer.order() * width <= XorCircuit.MAX_BITS,
        "a circuit can have up to %s inputs, but %s cells of %s bits make %s",
        XorCircuit.MAX_BITS,
        layer.order(),
        width,
        (long) layer.order() * width);
    Bits bits = Bits.of(layer.toBinary(width));
    return new Problem(bits, width, layer.recursion().map(form -> power(layer, form, width)));
  }

  private static Power power(Layer layer, Layer.Recursion form, int width) {
    Layer step = Layer.of(form.step());
    return new Power(
        of(layer.cellBits() > 1 ? step.withCellBits(layer.cellBits()) : step, width), form.steps());
  }

  /** The serial form written out, unless it is longer than summing every row alone. */
  Optional<XorProgram> unrolled(Optional<Serial> serial) {
    return serial
        .filter(form -> form.steps() <= bits.naiveXors() / Math.max(1, form.step().xors()))
        .map(form -> form.step().program().repeated((int) form.steps()));
  }
}
