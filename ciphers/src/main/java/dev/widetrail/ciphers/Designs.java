package dev.widetrail.ciphers;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.Resources;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Suggestions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;

/** Skeletons, published ciphers and design files. */
public final class Designs {
  private static final ImmutableList<String> SHIPPED_AS_FILES =
      ImmutableList.of(
          "present-80",
          "present-128",
          "gift-64",
          "gift-128",
          "heys",
          "prince",
          "mantis-5",
          "mantis-6",
          "mantis-7",
          "mantis-8",
          "craft",
          "future",
          "khazad",
          "kuznyechik");

  private static final ImmutableMap<String, Function<String, Design>> BY_NAME = catalogue();

  private Designs() {}

  /**
   * The design with this name, in any letter case, or else the one in the design file at this path.
   *
   * @throws IllegalArgumentException if there is neither, or the file is unreadable or wrong
   */
  public static Design load(String nameOrFile) {
    return open(nameOrFile).design();
  }

  /** The design that {@link #load} gives, with its file's test vectors and warnings. */
  public static DesignFile open(String nameOrFile) {
    if (BY_NAME.containsKey(normal(nameOrFile))) {
      return SHIPPED_AS_FILES.contains(normal(nameOrFile))
          ? shipped(normal(nameOrFile))
          : DesignFile.of(named(nameOrFile));
    }
    checkArgument(!nameOrFile.isBlank(), "the design is empty; give a name or a design file");
    Path file = Path.of(nameOrFile);
    checkArgument(
        Files.exists(file)
            || CharMatcher.anyOf("([").matchesNoneOf(nameOrFile)
            || nameOrFile.contains("."),
        "'%s' is not a design; if it is a matrix, give it as the layer of a design such as aes-like",
        nameOrFile);
    checkArgument(
        Files.exists(file) || CharMatcher.anyOf("./\\").matchesAnyOf(nameOrFile),
        "there is no design or file named '%s'; did you mean '%s'?",
        nameOrFile,
        nearest(nameOrFile));
    return DesignFile.read(file);
  }

  /**
   * The design in a design file.
   *
   * @throws IllegalArgumentException if the file is unreadable or wrong
   */
  public static Design read(Path file) {
    return DesignFile.read(file).design();
  }

  /**
   * The skeleton or published cipher with this name, in any letter case.
   *
   * @throws IllegalArgumentException if there is none; the message gives the nearest name
   */
  public static Design named(String name) {
    String key = normal(name);
    Function<String, Design> maker = BY_NAME.get(key);
    if (maker == null) {
      throw new IllegalArgumentException(
          "there is no design named '%s'; did you mean '%s'?".formatted(name, nearest(name)));
    }
    return maker.apply(key);
  }

  /** The names of the skeletons, then those of the published ciphers. */
  public static ImmutableList<String> names() {
    return BY_NAME.keySet().asList();
  }

  /** AES-128, which reshapes to a square of bytes around any layer of order 2 to 8. */
  public static Design aesLike() {
    return Skeletons.aesLike(Layers.named("aes"));
  }

  /** LED-64, which reshapes to a square of nibbles around any layer of order 2 to 8. */
  public static Design ledLike() {
    return Skeletons.ledLike(Layers.named("led"));
  }

  /** One column with no permutation: 16 bits by default, and as tall as any other layer. */
  public static Design toy() {
    return Skeletons.toy(Layers.named("led"));
  }

  /** A family alone, such as "midori", suggests its first member. */
  private static String nearest(String name) {
    return names().stream()
        .filter(known -> known.startsWith(normal(name) + "-"))
        .findFirst()
        .orElseGet(() -> Suggestions.nearest(name, names()));
  }

  private static String normal(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  private static ImmutableMap<String, Function<String, Design>> catalogue() {
    ImmutableMap.Builder<String, Function<String, Design>> all = ImmutableMap.builder();
    all.put("aes-like", name -> aesLike());
    all.put("led-like", name -> ledLike());
    all.put("toy", name -> toy());
    for (int key : new int[] {128, 192, 256}) {
      all.put("aes-" + key, name -> Rijndael.design(name, 128, key));
    }
    for (int bits : new int[] {64, 128}) {
      all.put("led-" + bits, name -> Led.design(name, bits));
    }
    for (int bits : new int[] {64, 128}) {
      all.put("midori-" + bits, name -> Midori.design(name, bits));
    }
    for (int block : new int[] {64, 128}) {
      for (int key : new int[] {block, 2 * block, 3 * block}) {
        all.put("skinny-" + block + "-" + key, name -> Skinny.design(name, block, key));
      }
    }
    int[] rijndaelSizes = {128, 160, 192, 224, 256};
    for (int block : rijndaelSizes) {
      for (int key : rijndaelSizes) {
        all.put("rijndael-" + block + "-" + key, name -> Rijndael.design(name, block, key));
      }
    }
    SHIPPED_AS_FILES.forEach(file -> all.put(file, name -> shipped(name).design()));
    return all.buildOrThrow();
  }

  private static DesignFile shipped(String name) {
    try {
      return DesignFile.parse(
          Resources.toString(
              Resources.getResource(Designs.class, "designs/" + name + ".toml"), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
