package dev.widetrail.diffusion;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.widetrail.diffusion.internal.Suggestions;
import java.util.Locale;

/** Published layers by name. */
public final class Layers {
  private static final ImmutableMap<String, Matrix> NAMED =
      ImmutableMap.of(
          "aes", Matrix.circulant(Field.binary(0x11b), 2, 3, 1, 1),
          "led",
              Matrix.of(
                  Field.binary(0x13),
                  new long[][] {{4, 1, 2, 2}, {8, 6, 5, 6}, {11, 14, 10, 9}, {2, 2, 15, 11}}),
          "midori", Matrix.circulant(Field.GF2, 0, 1, 1, 1),
          "skinny",
              Matrix.of(
                  Field.GF2, new long[][] {{1, 0, 1, 1}, {1, 0, 0, 0}, {0, 1, 1, 0}, {1, 0, 1, 0}}),
          "whirlpool", Matrix.circulant(Field.binary(0x11d), 1, 1, 4, 1, 8, 5, 2, 9));

  private Layers() {}

  public static ImmutableList<String> names() {
    return NAMED.keySet().asList();
  }

  /** The published layer of this name, in any letter case. */
  public static Layer named(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    Matrix matrix = NAMED.get(key);
    checkArgument(
        matrix != null,
        "there is no layer named '%s'; did you mean '%s'?",
        name,
        Suggestions.nearest(name, names()));
    return Layer.of(matrix).withName(key);
  }
}
