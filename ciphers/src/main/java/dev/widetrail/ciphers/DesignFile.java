package dev.widetrail.ciphers;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import com.google.common.io.MoreFiles;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.internal.TextFiles;
import java.nio.file.Path;

/** A design file: a base, and the parts that differ from it. */
final class DesignFile {
  static final ImmutableList<String> KEYS =
      ImmutableList.of("format", "name", "base", "rounds", "sbox", "permutation", "layer");

  private static final int FORMAT = 1;

  private DesignFile() {}

  static Design read(Path file) {
    String text = TextFiles.read(file);
    try {
      return design(Toml.parse(text), file);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private static Design design(JsonNode toml, Path file) {
    // A later format may well have new keys, so it is the first thing to report.
    checkFormat(toml.path("format"));
    Toml.checkKeys(toml, KEYS, "");
    LayerEntry.checkKeys(toml.path("layer"));
    checkArgument(toml.has("base"), "a design file needs a base, such as base = \"aes-like\"");
    String name =
        toml.has("name")
            ? Toml.line(toml.get("name"), "name")
            : MoreFiles.getNameWithoutExtension(file);
    Design design = Designs.named(Toml.line(toml.get("base"), "base"));
    // The layer comes first, because it gives a skeleton the shape that the other parts must fit.
    if (toml.has("layer")) {
      design = design.withLayer(LayerEntry.read(toml.get("layer"), file, name));
    }
    if (toml.has("rounds")) {
      design = design.withRounds(Toml.integer(toml.get("rounds"), "rounds", 1, Design.MAX_ROUNDS));
    }
    if (toml.has("sbox")) {
      design = design.withSbox(sbox(toml.get("sbox"), design));
    }
    if (toml.has("permutation")) {
      JsonNode permutation = toml.get("permutation");
      Toml.expect(permutation.isArray(), permutation, "permutation", "a list of cell numbers");
      design = design.withPermutation(Toml.table(permutation, "permutation", design.cells()));
    }
    return design.withName(name);
  }

  private static void checkFormat(JsonNode format) {
    if (format.isMissingNode()) {
      return;
    }
    checkArgument(
        !format.isIntegralNumber() || format.doubleValue() <= FORMAT,
        "format %s needs a later widetrail; this one reads format %s",
        format.asText(),
        FORMAT);
    Toml.expect(
        format.isIntegralNumber() && format.doubleValue() == FORMAT, format, "format", "" + FORMAT);
  }

  private static Sbox sbox(JsonNode sbox, Design design) {
    Toml.expect(sbox.isTextual() || sbox.isArray(), sbox, "sbox", "a name or a list of numbers");
    return sbox.isTextual()
        ? Sboxes.named(Toml.line(sbox, "sbox"))
        : Sboxes.of(Toml.table(sbox, "sbox", 1 << design.cellBits()));
  }
}
