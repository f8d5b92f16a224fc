package dev.widetrail.ciphers;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.Script;
import dev.widetrail.framework.script.Script.Section;
import java.util.stream.IntStream;

/**
 * Designs that take their shape from their layer. Stored ciphertexts depend on every choice here.
 */
final class Skeletons {
  private static final int MIN_SQUARE_ORDER = 2;
  private static final int MAX_SQUARE_ORDER = 8;

  private static final Script TOY =
      Script.CLASSIC
          .with(Section.START, "state ^= key")
          .with(Section.ROUND, "sbox\npermute\nmix\nstate ^= key ^ bits(block_bits, r)");

  private Skeletons() {}

  static Design aesLike(Layer layer) {
    return square(Rijndael.design("aes-like", 128, 128), layer)
        .skeleton(Skeletons::aesLike)
        .build();
  }

  static Design ledLike(Layer layer) {
    return square(Led.design("led-like", 64), layer).skeleton(Skeletons::ledLike).build();
  }

  static Design toy(Layer layer) {
    int cellBits = layer.width() > 4 ? 8 : 4;
    return Design.builder("toy")
        .layer(layer)
        .sbox(Sboxes.named(cellBits == 8 ? "aes" : "present"))
        .rounds(8)
        .script(TOY)
        .keyBits(Formula.of(layer.order() * cellBits))
        .skeleton(Skeletons::toy)
        .build();
  }

  /** {@code model} on a square state, with row r rotated left by r and a key as long as a block. */
  private static Design.Builder square(Design model, Layer layer) {
    int order = layer.order();
    checkArgument(
        order >= MIN_SQUARE_ORDER && order <= MAX_SQUARE_ORDER,
        "%s takes a layer of order %s to %s, but '%s' has order %s%s",
        model.name(),
        MIN_SQUARE_ORDER,
        MAX_SQUARE_ORDER,
        layer.name(),
        order,
        layer.width() == 1 && order > MAX_SQUARE_ORDER
            ? "; if it acts on bits, give cell-bits " + model.cellBits()
            : "");
    return model.toBuilder()
        .layer(layer)
        .columns(order)
        .permutation(ShiftRows.of(order, IntStream.range(0, order).toArray()))
        .keyBits(Formula.of(order * order * model.cellBits()));
  }
}
