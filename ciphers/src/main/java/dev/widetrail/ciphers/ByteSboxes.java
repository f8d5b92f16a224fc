package dev.widetrail.ciphers;

import com.google.common.primitives.Ints;
import dev.widetrail.diffusion.Field;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The published 8-bit S-boxes, from their definitions. */
final class ByteSboxes {
  private static final int SKINNY_PASSES = 4;

  private ByteSboxes() {}

  /** Inversion in GF(2^8), then an affine map. */
  static Sbox aes() {
    Field field = Field.binary(0x11b);
    return tabulate(
        x -> {
          int y = (int) field.power(x, 254);
          int shifts = y ^ (y << 1) ^ (y << 2) ^ (y << 3) ^ (y << 4);
          return (shifts & 0xff) ^ (shifts >>> 8) ^ 0x63;
        });
  }

  /**
   * An involutory 4-bit S-box on the first four bits of {@code order}, and again on the last four.
   * Midori's designers count bits from the most significant.
   */
  static Sbox midori(Sbox half, int... order) {
    int[] places = new int[Byte.SIZE];
    Arrays.setAll(places, bit -> 7 - order[7 - bit]);
    int[] back = inverse(places);
    Supplier<SboxCircuit> both =
        () -> {
          SboxCircuit.Builder circuit = SboxCircuit.builder(Byte.SIZE);
          int[] low = circuit.append(half.circuit(), Arrays.copyOfRange(places, 0, 4));
          int[] high = circuit.append(half.circuit(), Arrays.copyOfRange(places, 4, 8));
          return circuit.build(select(Ints.concat(low, high), back));
        };
    return tabulate(
            x -> {
              int y = selectBits(x, places);
              return selectBits((half.apply(y >>> 4) << 4) | half.apply(y & 0xf), back);
            })
        .withCircuits(both, both);
  }

  /** Four passes of two NOR and XOR steps and a bit permutation: the definition is a circuit. */
  static Sbox skinny() {
    SboxCircuit.Builder circuit = SboxCircuit.builder(Byte.SIZE);
    int[] bits = IntStream.range(0, Byte.SIZE).toArray();
    for (int pass = 0; pass < SKINNY_PASSES; pass++) {
      addNors(circuit, bits);
      bits = select(bits, skinnyOrder(pass));
    }
    SboxCircuit forward = circuit.build(bits);
    return tabulate(forward::apply).withCircuits(() -> forward, ByteSboxes::skinnyInverse);
  }

  private static SboxCircuit skinnyInverse() {
    SboxCircuit.Builder circuit = SboxCircuit.builder(Byte.SIZE);
    int[] bits = IntStream.range(0, Byte.SIZE).toArray();
    for (int pass = SKINNY_PASSES - 1; pass >= 0; pass--) {
      bits = select(bits, inverse(skinnyOrder(pass)));
      addNors(circuit, bits);
    }
    return circuit.build(bits);
  }

  private static void addNors(SboxCircuit.Builder circuit, int[] bits) {
    bits[0] = circuit.xor(bits[0], circuit.not(circuit.or(bits[2], bits[3])));
    bits[4] = circuit.xor(bits[4], circuit.not(circuit.or(bits[6], bits[7])));
  }

  private static int[] skinnyOrder(int pass) {
    return pass < SKINNY_PASSES - 1
        ? new int[] {5, 3, 0, 4, 6, 7, 1, 2}
        : new int[] {0, 2, 1, 3, 4, 5, 6, 7};
  }

  private static int[] inverse(int[] order) {
    return IntStream.range(0, order.length).map(place -> Ints.indexOf(order, place)).toArray();
  }

  private static int[] select(int[] signals, int[] order) {
    return Arrays.stream(order).map(place -> signals[place]).toArray();
  }

  private static int selectBits(int x, int[] order) {
    int selected = 0;
    for (int bit = 0; bit < order.length; bit++) {
      selected |= ((x >>> order[bit]) & 1) << bit;
    }
    return selected;
  }

  private static Sbox tabulate(IntUnaryOperator definition) {
    return Sbox.of(IntStream.range(0, 1 << Byte.SIZE).map(definition).toArray());
  }
}
