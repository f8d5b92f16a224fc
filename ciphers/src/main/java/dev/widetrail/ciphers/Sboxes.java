package dev.widetrail.ciphers;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.internal.Suggestions;
import dev.widetrail.framework.Sbox;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The S-boxes of published ciphers, each with small circuits for the bitsliced engine. */
public final class Sboxes {
  private static final ImmutableMap<String, Sbox> BY_NAME = catalogue();

  private Sboxes() {}

  /**
   * The S-box with this name, in any letter case.
   *
   * @throws IllegalArgumentException if there is none; the message gives the nearest name
   */
  public static Sbox named(String name) {
    Sbox sbox = BY_NAME.get(name.strip().toLowerCase(Locale.ROOT));
    if (sbox == null) {
      throw new IllegalArgumentException(
          "unknown S-box '%s'; did you mean '%s'? The names are %s"
              .formatted(name, Suggestions.nearest(name, names()), String.join(", ", names())));
    }
    return sbox;
  }

  /** Every name that {@link #named} accepts. */
  public static ImmutableList<String> names() {
    return BY_NAME.keySet().asList();
  }

  /** The S-box that maps x to {@code table[x]}: a named one, with its circuits, if one does. */
  public static Sbox of(int... table) {
    Sbox given = Sbox.of(table);
    return BY_NAME.values().stream().filter(given::equals).findFirst().orElse(given);
  }

  private static ImmutableMap<String, Sbox> catalogue() {
    Sbox present = nibbles("present", "c56b90ad3ef84712");
    Sbox sb1 = nibbles("midori-sb1", "1053e2f7da9bc846");
    ImmutableMap.Builder<String, Sbox> all = ImmutableMap.builder();
    all.put("aes", bytes("aes", Sboxes::aes)).put("present", present).put("led", present);
    all.put("midori-sb0", nibbles("midori-sb0", "cad3ebf789150246")).put("midori-sb1", sb1);
    int[][] orders = {
      {4, 1, 6, 3, 0, 5, 2, 7},
      {1, 6, 7, 0, 5, 2, 3, 4},
      {2, 3, 4, 1, 6, 7, 0, 5},
      {7, 4, 1, 2, 3, 0, 5, 6}
    };
    for (int n = 0; n < orders.length; n++) {
      int[] order = orders[n];
      all.put("midori-ssb" + n, bytes("midori-ssb" + n, x -> midori(sb1, order, x)));
    }
    all.put("skinny-4", nibbles("skinny-4", "c6901a2b385d4e7f"));
    all.put("skinny-8", bytes("skinny-8", Sboxes::skinny));
    return all.buildOrThrow();
  }

  private static Sbox nibbles(String name, String digits) {
    return Sbox.of(digits.chars().map(digit -> Character.digit(digit, 16)).toArray())
        .withName(name);
  }

  private static Sbox bytes(String name, IntUnaryOperator definition) {
    return Sbox.of(IntStream.range(0, 256).map(definition).toArray()).withName(name);
  }

  private static int aes(int x) {
    int y = (int) Field.binary(0x11b).power(x, 254);
    int spread = y ^ (y << 1) ^ (y << 2) ^ (y << 3) ^ (y << 4);
    return ((spread ^ (spread >>> 8)) & 0xff) ^ 0x63;
  }

  private static int midori(Sbox half, int[] order, int x) {
    int y = 0;
    for (int j = 0; j < 8; j++) {
      y |= ((x >>> (7 - order[j])) & 1) << (7 - j);
    }
    int z = (half.apply(y >>> 4) << 4) | half.apply(y & 15);
    int out = 0;
    for (int j = 0; j < 8; j++) {
      out |= ((z >>> (7 - j)) & 1) << (7 - order[j]);
    }
    return out;
  }

  private static int skinny(int input) {
    int x = input;
    for (int pass = 0; pass < 4; pass++) {
      x ^= ~((x >>> 3) | (x >>> 2)) & 0x11;
      int[] from =
          pass < 3 ? new int[] {5, 3, 0, 4, 6, 7, 1, 2} : new int[] {0, 2, 1, 3, 4, 5, 6, 7};
      int moved = 0;
      for (int bit = 0; bit < 8; bit++) {
        moved |= ((x >>> from[bit]) & 1) << bit;
      }
      x = moved;
    }
    return x;
  }
}
