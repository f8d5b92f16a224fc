package dev.widetrail.diffusion;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.MoreFiles;
import dev.widetrail.internal.Suggestions;
import dev.widetrail.internal.TextFiles;
import dev.widetrail.internal.text.MatrixReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/**
 * Layers by name, from files and from text. Whatever cannot be read, a missing file included, is an
 * {@link IllegalArgumentException} that names the cause.
 */
public final class Layers {
  private static final int LONGEST_NAME = 40;
  private static final ImmutableMap<String, Matrix> NAMED = published();

  private Layers() {}

  private static ImmutableMap<String, Matrix> published() {
    Field nibbles = Field.binary(0x13);
    Field rijndael = Field.binary(0x11b);
    Field anubis = Field.binary(0x11d);
    long[][] led = {{4, 1, 2, 2}, {8, 6, 5, 6}, {11, 14, 10, 9}, {2, 2, 15, 11}};
    long[][] skinny = {{1, 0, 1, 1}, {1, 0, 0, 0}, {0, 1, 1, 0}, {1, 0, 1, 0}};
    long[][] twofish = {
      {0x01, 0xef, 0x5b, 0x5b},
      {0x5b, 0xef, 0xef, 0x01},
      {0xef, 0x5b, 0x01, 0xef},
      {0xef, 0x01, 0xef, 0x5b}
    };
    return ImmutableMap.<String, Matrix>builder()
        .put("aes", Matrix.circulant(rijndael, 2, 3, 1, 1))
        .put("anubis", Matrix.hadamard(anubis, 1, 2, 4, 6))
        .put("clefia-m1", Matrix.hadamard(anubis, 1, 8, 2, 10))
        .put("groestl", Matrix.circulant(rijndael, 2, 2, 3, 4, 5, 3, 5, 7))
        .put("joltik", Matrix.hadamard(nibbles, 1, 4, 9, 13))
        .put("khazad", Matrix.hadamard(anubis, 1, 3, 4, 5, 6, 8, 11, 7))
        .put("led", Matrix.of(nibbles, led))
        .put("midori", Matrix.circulant(Field.GF2, 0, 1, 1, 1))
        .put("skinny", Matrix.of(Field.GF2, skinny))
        .put("small-aes", Matrix.circulant(nibbles, 2, 3, 1, 1))
        .put("twofish", Matrix.of(Field.binary(0x169), twofish))
        .put("whirlpool", Matrix.circulant(anubis, 1, 1, 4, 1, 8, 5, 2, 9))
        .buildOrThrow();
  }

  /** The names of the published layers. */
  public static ImmutableList<String> names() {
    return NAMED.keySet().asList();
  }

  /** The published layer of this name, in any letter case. */
  public static Layer named(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    Matrix matrix = NAMED.get(key);
    if (matrix == null) {
      throw new IllegalArgumentException("there is no layer named " + withSuggestion(name));
    }
    return Layer.of(matrix).withName(key);
  }

  /** The layer that a name, a file's path or a matrix typed in place stands for. */
  public static Layer load(String nameFileOrText) {
    return load(nameFileOrText, ReadOptions.NONE);
  }

  /**
   * The layer that a name, a file's path or a matrix typed in place stands for, tried in that
   * order. A layer from a file is named after it.
   */
  public static Layer load(String nameFileOrText, ReadOptions options) {
    String given = nameFileOrText.strip();
    checkArgument(!given.isEmpty(), "the layer is empty; give a name, a file or a matrix");
    if (NAMED.containsKey(given.toLowerCase(Locale.ROOT))) {
      return adjust(named(given), options);
    }
    Optional<Path> file = path(nameFileOrText, options);
    if (file.isPresent() && Files.exists(file.get())) {
      return read(file.get(), options);
    }
    if (!looksLikeMatrix(given)) {
      checkArgument(
          CharMatcher.anyOf("./\\").matchesNoneOf(given),
          "there is no file %s",
          file.map(Path::toString).orElse(given));
      throw new IllegalArgumentException(
          "there is no layer or file named " + withSuggestion(given));
    }
    String oneLine = CharMatcher.whitespace().collapseFrom(given, ' ');
    return parse(given, options).withName(Ascii.truncate(oneLine, LONGEST_NAME, "..."));
  }

  /** The layer in the text of a matrix file, or in a matrix as it was pasted from elsewhere. */
  public static Layer parse(String text, ReadOptions options) {
    return adjust(MatrixReader.read(text, options), options);
  }

  private static Layer read(Path file, ReadOptions options) {
    String text = TextFiles.read(file);
    try {
      return parse(
              text,
              options.withWarnings(warning -> options.warnings().accept(file + ": " + warning)))
          .withName(MoreFiles.getNameWithoutExtension(file));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private static Layer adjust(Layer layer, ReadOptions options) {
    Layer turned = options.transpose() ? layer.transpose() : layer;
    return options.cellBits().isPresent()
        ? turned.withCellBits(options.cellBits().getAsInt())
        : turned;
  }

  private static Optional<Path> path(String text, ReadOptions options) {
    try {
      return Optional.of(options.folder().resolve(text));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static boolean looksLikeMatrix(String text) {
    boolean endsLikeFile =
        text.matches("[^\\n]*\\.[A-Za-z]{1,5}") && !text.matches(".*[\\])]\\.[TI]");
    return !endsLikeFile
        && (CharMatcher.anyOf("[({;,&\n").matchesAnyOf(text)
            || CharMatcher.inRange('0', '9').or(CharMatcher.whitespace()).matchesAllOf(text));
  }

  private static String withSuggestion(String name) {
    return "'%s'; did you mean '%s'? The names are %s"
        .formatted(
            Ascii.truncate(name, LONGEST_NAME, "..."),
            Suggestions.nearest(name, names()),
            String.join(", ", names()));
  }
}
