package dev.widetrail.ciphers.internal.file;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.widetrail.ciphers.internal.file.DesignKeys.refuseIf;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.ciphers.TestVector;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Design.Loading;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.Numbering;
import dev.widetrail.framework.script.Script;
import dev.widetrail.framework.script.Script.Section;
import dev.widetrail.framework.script.StepException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One design file on its way to a design. */
public final class DesignReader {
  /** What a file holds. Its vectors are by their lines. */
  public record Content(
      Design design, List<Map.Entry<Integer, TestVector>> vectors, List<String> warnings) {}

  private final DesignKeys keys;
  private final JsonNode toml;
  private final Path folder;
  private final List<String> warnings = new ArrayList<>();
  private Script script = Script.EMPTY;

  private DesignReader(String text, Path folder) {
    this.toml = Toml.parse(text);
    this.keys = new DesignKeys(toml, new KeyLines(text.lines().toList()));
    this.folder = folder;
  }

  /** Paths in the text start from the folder. */
  public static Content read(String text, String defaultName, Path folder) {
    DesignReader reader = new DesignReader(text, folder);
    try {
      Design design = reader.design(defaultName);
      return new Content(design, reader.keys.vectors(design), List.copyOf(reader.warnings));
    } catch (StepException e) {
      throw reader.keys.onItsLine(e);
    }
  }

  private Design design(String defaultName) {
    int format = keys.format();
    String name = keys.get("name", value -> Toml.line(value, "name")).orElse(defaultName);
    Optional<Design> base = keys.get("base", value -> Designs.named(Toml.line(value, "base")));
    checkArgument(
        base.isPresent() || format > 1,
        "a design file needs a base, such as base = \"aes-like\", or else format = 2");
    for (String key : List.of("state", "rounds", "key-bits", "sbox", "round")) {
      checkArgument(
          base.isPresent() || toml.has(key),
          "'%s' is missing; a design with no base needs state, rounds, key-bits, sbox and round",
          key);
    }
    // The layer comes first, because it gives a skeleton the shape that the other parts must fit.
    boolean reshapes =
        base.isPresent()
            && (format == 1
                || (!toml.path("layer").isArray()
                    && !toml.path("layer").has("formula")
                    && !toml.has("layers")
                    && !toml.has("round")));
    Optional<Design> start =
        base.map(
            design ->
                reshapes
                    ? keys.get(
                            "layer",
                            value -> design.withLayer(LayerEntry.read(value, folder, name)))
                        .orElse(design)
                    : design);
    Design.Builder builder =
        start.map(Design::toBuilder).orElseGet(() -> Design.builder(name)).name(name);
    script = start.map(Design::script).orElse(script);
    Shape shape =
        start
            .map(
                design ->
                    new Shape(design.rows(), design.columns(), design.cellBits(), design.loading()))
            .orElseGet(() -> keys.get("state", this::shape).orElseThrow());
    keys.get(
        "state",
        value ->
            refuseIf(
                base.isPresent(),
                "the base gives the state; 'show --file' prints all of it, to start from"));
    keys.each(
        "constants", (key, value) -> script = script.withConstants(key, constants(value, key)));
    PartReader parts =
        new PartReader(
            shape.rows, shape.columns, shape.cellBits, format == 1 ? Script.EMPTY : script, folder);
    steps();
    keys.each("sboxes", (key, value) -> name(key, parts.sboxes(value, key)));
    keys.each("permutations", (key, value) -> name(key, parts.permutation(value, key)));
    keys.each("bit-permutations", (key, value) -> name(key, parts.bitPermutation(value, key)));
    keys.each("layers", (key, value) -> name(key, parts.mixing(value, key, name + "-" + key)));
    keys.get("sbox", value -> builder.sboxes(ofWidth(parts.sboxes(value, "sbox"), shape.cellBits)));
    keys.get("permutation", value -> parts.permutation(value, "permutation"))
        .ifPresent(
            move -> {
              builder.permutation(move.sources().toArray());
              parts
                  .doubt(move, start.map(Design::permutation).orElse(new int[0]))
                  .filter(unused -> script.names("mix"))
                  .ifPresent(warnings::add);
            });
    keys.get(
        "bit-permutation",
        value -> builder.bitPermutation(parts.bitPermutation(value, "bit-permutation")));
    if (!reshapes) {
      keys.get(
          "layer", value -> builder.layers(ofOrder(parts.mixing(value, "layer", name), shape)));
    }
    if (base.isEmpty()) {
      builder.rows(shape.rows).columns(shape.columns);
    }
    sizes(builder.script(script).loading(shape.loading));
    checkUse(base.isPresent());
    Design design = builder.build();
    if (format > 1) {
      design.keyProgram();
    }
    return design;
  }

  private record Shape(int rows, int columns, int cellBits, Loading loading) {}

  private Shape shape(JsonNode state) {
    Toml.expect(
        state.has("rows") && state.has("columns") && state.has("cell-bits"),
        state,
        "state",
        "such as { rows = 4, columns = 4, cell-bits = 4 }");
    int most = Design.MAX_BLOCK_BITS / 4;
    int rows = Toml.integer(state.get("rows"), "rows", 1, most);
    int columns = Toml.integer(state.get("columns"), "columns", 1, most);
    int cellBits = 4 << Toml.choice(state.get("cell-bits"), "cell-bits", "4", "8");
    checkArgument(
        rows * columns * cellBits <= Design.MAX_BLOCK_BITS,
        "a block of %s bits is past the limit, %s",
        rows * columns * cellBits,
        Design.MAX_BLOCK_BITS);
    boolean byRows =
        Toml.choice(state.path("numbering"), "numbering", "by-columns", "by-rows") == 1;
    script =
        script.withNumbering(
            new Numbering(
                byRows,
                Toml.choice(state.path("cell-0"), "cell-0", "left", "right") == 1,
                Toml.choice(state.path("bit-0"), "bit-0", "right", "left") == 1));
    boolean loadsRows =
        state.has("loading")
            ? Toml.choice(state.get("loading"), "loading", "by-columns", "by-rows") == 1
            : byRows;
    return new Shape(rows, columns, cellBits, loadsRows ? Loading.BY_ROWS : Loading.BY_COLUMNS);
  }

  private void sizes(Design.Builder builder) {
    keys.get(
        "rounds", value -> builder.rounds(Toml.integer(value, "rounds", 1, Design.MAX_ROUNDS)));
    keys.get(
        "last-round",
        value ->
            builder.lastRound(
                List.of(Design.LastRound.values())
                    .get(Toml.choice(value, "last-round", "full", "no-mixing", "sboxes-only"))));
    keys.get(
        "key-bits",
        value ->
            builder.keyBits(
                value.isTextual()
                    ? Formula.parse(value.textValue())
                    : Formula.of(Toml.integer(value, "key-bits", 0, Design.MAX_KEY_BITS))));
    keys.get(
        "tweak-bits",
        value -> builder.tweakBits(Toml.integer(value, "tweak-bits", 0, Design.MAX_KEY_BITS)));
  }

  private void steps() {
    for (Section section : Section.values()) {
      keys.get(
          section.toString(),
          value -> script = script.with(section, text(value, section.toString())));
    }
    keys.each("procedures", (key, value) -> script = script.withProcedure(key, text(value, key)));
  }

  private static String text(JsonNode value, String key) {
    List<JsonNode> lines = value.isArray() ? ImmutableList.copyOf(value) : List.of(value);
    Toml.expect(
        lines.stream().allMatch(JsonNode::isTextual),
        value,
        key,
        "steps, as a list of texts or as lines between \"\"\" and \"\"\"");
    return lines.stream().map(JsonNode::textValue).collect(joining("\n"));
  }

  /** A text is hex, and as wide as its digits. */
  private static List<String> constants(JsonNode value, String key) {
    Toml.expect(
        value.isArray()
            && Streams.stream(value).allMatch(each -> each.isTextual() || each.isIntegralNumber()),
        value,
        key,
        "a list of numbers, or of hex in quotes");
    List<String> numbers =
        Streams.stream(value)
            .map(
                each ->
                    each.isTextual()
                        ? "0x" + each.textValue().replaceAll("^0[xX]|\\s", "")
                        : each.asText())
            .toList();
    checkArgument(
        numbers.stream()
                .filter(each -> each.startsWith("0x"))
                .map(each -> each.replace("_", "").length())
                .distinct()
                .count()
            <= 1,
        "the entries of %s differ in length; give each all its hex digits",
        key);
    return numbers;
  }

  /** A part that only other parts use has done its work once they are read. */
  private Script name(String key, StateMap part) {
    Script with = script.withPart(key, part);
    script = script.names(key) ? with : script;
    return script;
  }

  private static List<Sbox> ofWidth(Substitution layer, int cellBits) {
    checkArgument(
        layer.bits() == cellBits,
        "the S-box has %s bits, but the cells have %s",
        layer.bits(),
        cellBits);
    layer.inverse();
    return layer.sboxes();
  }

  private static List<Layer> ofOrder(Mixing mixing, Shape shape) {
    checkArgument(
        mixing.order() == shape.rows || mixing.order() == shape.rows * shape.columns,
        "the layer has order %s, but a column has %s cells and the state %s; a matrix on bits needs cell-bits",
        mixing.order(),
        shape.rows,
        shape.rows * shape.columns);
    return mixing.layers();
  }

  /**
   * A part that no step uses, or a step without its part, is a slip that would give another cipher.
   */
  private void checkUse(boolean hasBase) {
    keys.get(
        "bit-permutation",
        value ->
            refuseIf(
                toml.has("permutation"),
                "give permutation or bit-permutation; a second one goes in [bit-permutations]"));
    Map.of("permutation", "permute", "bit-permutation", "permute", "layer", "mix")
        .forEach(
            (key, step) ->
                keys.get(
                    key,
                    value ->
                        refuseIf(
                            !script.names(step),
                            "no step uses the " + key + "; the step for it is '" + step + "'")));
    checkArgument(
        hasBase
            || !script.names("permute")
            || toml.has("permutation")
            || toml.has("bit-permutation"),
        "a step is 'permute', but there is no permutation or bit-permutation");
    String definitions =
        Stream.of("sbox", "sboxes", "layer", "layers")
            .flatMap(
                key ->
                    Streams.stream(
                        toml.path(key).isValueNode() ? List.of(toml.path(key)) : toml.path(key)))
            .map(JsonNode::toString)
            .collect(joining());
    for (String table : DesignKeys.TABLES_OF_NAMES) {
      keys.each(
          table,
          (key, value) ->
              refuseIf(
                  !script.names(key)
                      && !Pattern.compile("\\b" + key + "\\b").matcher(definitions).find(),
                  "nothing uses '" + key + "'; names are case-sensitive"));
    }
    keys.get(
        "tweak-bits",
        value ->
            refuseIf(value.intValue() > 0 && !script.names("tweak"), "no step uses the tweak"));
    if (!script.names("key")) {
      warnings.add("no step uses the key");
    }
  }
}
