package dev.widetrail.ciphers.internal.file;

import static com.google.common.base.Preconditions.checkArgument;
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
import dev.widetrail.internal.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One design file on its way to a design. Format 1 is a base and a few of format 2's keys. */
public final class DesignReader {
  static final ImmutableList<String> TABLES_OF_NAMES =
      ImmutableList.of(
          "constants", "sboxes", "permutations", "bit-permutations", "layers", "procedures");

  private static final int FORMAT = 2;
  private static final int MAX_NAMES = 256;
  private static final ImmutableList<String> FORMAT_1_KEYS =
      ImmutableList.of("format", "name", "base", "rounds", "sbox", "permutation", "layer");
  private static final ImmutableList<String> KEYS =
      ImmutableList.<String>builder()
          .addAll(FORMAT_1_KEYS)
          .add(
              "state",
              "key-bits",
              "tweak-bits",
              "last-round",
              "bit-permutation",
              "start",
              "round",
              "middle",
              "backward",
              "finish",
              "vectors")
          .addAll(TABLES_OF_NAMES)
          .build();
  private static final ImmutableList<String> STATE_KEYS =
      ImmutableList.of("rows", "columns", "cell-bits", "numbering", "loading", "cell-0", "bit-0");
  private static final ImmutableList<String> VECTOR_KEYS =
      ImmutableList.of("key", "tweak", "plaintext", "ciphertext");

  /** What a file holds. Its vectors are by their lines. */
  public record Content(
      Design design, List<Map.Entry<Integer, TestVector>> vectors, List<String> warnings) {}

  private final JsonNode toml;
  private final KeyLines lines;
  private final Path folder;
  private final List<String> warnings = new ArrayList<>();
  private Script script = Script.EMPTY;

  private DesignReader(String text, Path folder) {
    this.toml = Toml.parse(text);
    this.lines = new KeyLines(text.lines().toList());
    this.folder = folder;
  }

  /** Paths in the text start from the folder. */
  public static Content read(String text, String defaultName, Path folder) {
    DesignReader reader = new DesignReader(text, folder);
    try {
      Design design = reader.design(defaultName);
      return new Content(design, reader.vectors(design), List.copyOf(reader.warnings));
    } catch (StepException e) {
      int section =
          reader.lines.of(
              (reader.toml.path("procedures").has(e.section()) ? "procedures." : "") + e.section());
      throw onLine(section == 0 ? 0 : reader.lines.holding(e.step(), section), e);
    }
  }

  private Design design(String defaultName) {
    int format = format();
    String name = get("name", value -> Toml.line(value, "name")).orElse(defaultName);
    Optional<Design> base = get("base", value -> Designs.named(Toml.line(value, "base")));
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
                    ? get("layer", value -> design.withLayer(LayerEntry.read(value, folder, name)))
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
            .orElseGet(() -> get("state", this::shape).orElseThrow());
    get(
        "state",
        value ->
            refuseIf(
                base.isPresent(),
                "the base gives the state; 'show --file' prints all of it, to start from"));
    each("constants", (key, value) -> script = script.withConstants(key, constants(value, key)));
    PartReader parts =
        new PartReader(
            shape.rows, shape.columns, shape.cellBits, format == 1 ? Script.EMPTY : script, folder);
    steps();
    each("sboxes", (key, value) -> name(key, parts.sboxes(value, key)));
    each("permutations", (key, value) -> name(key, parts.permutation(value, key)));
    each("bit-permutations", (key, value) -> name(key, parts.bitPermutation(value, key)));
    each("layers", (key, value) -> name(key, parts.mixing(value, key, name + "-" + key)));
    get("sbox", value -> builder.sboxes(ofWidth(parts.sboxes(value, "sbox"), shape.cellBits)));
    get("permutation", value -> parts.permutation(value, "permutation"))
        .ifPresent(
            move -> {
              builder.permutation(move.sources().toArray());
              parts
                  .doubt(move, start.map(Design::permutation).orElse(new int[0]))
                  .filter(unused -> script.names("mix"))
                  .ifPresent(warnings::add);
            });
    get(
        "bit-permutation",
        value -> builder.bitPermutation(parts.bitPermutation(value, "bit-permutation")));
    if (!reshapes) {
      get("layer", value -> builder.layers(ofOrder(parts.mixing(value, "layer", name), shape)));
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

  private int format() {
    // A later format may well have new keys, so it is the first thing to report.
    JsonNode given = toml.path("format");
    checkArgument(
        !given.isIntegralNumber() || given.doubleValue() <= FORMAT,
        "format %s needs a later widetrail; this one reads formats 1 and %s",
        given.asText(),
        FORMAT);
    int format =
        get(
                "format",
                value -> {
                  Toml.expect(
                      value.isIntegralNumber() && value.doubleValue() >= 1,
                      value,
                      "format",
                      "1 or 2");
                  return value.intValue();
                })
            .orElse(1);
    toml.fieldNames()
        .forEachRemaining(
            key ->
                at(
                    key,
                    () -> {
                      checkArgument(
                          format > 1 || FORMAT_1_KEYS.contains(key) || !KEYS.contains(key),
                          "format 1 has no key '%s'; did you mean '%s'? If not, it needs the line format = 2",
                          key,
                          Suggestions.nearest(key, FORMAT_1_KEYS));
                      Toml.checkKey(key, format == 1 ? FORMAT_1_KEYS : KEYS, "");
                      return key;
                    }));
    checkTable(
        "layer",
        toml.path("layer"),
        toml.path("layer").has("formula") && format > 1
            ? ImmutableList.of("formula", "order")
            : LayerEntry.KEYS);
    checkTable("state", toml.path("state"), STATE_KEYS);
    for (String table : TABLES_OF_NAMES) {
      each(
          table,
          (key, value) -> {
            checkNotMisplaced(table, key, toml.has(key) || TABLES_OF_NAMES.contains(key));
            return key;
          });
    }
    return format;
  }

  private void checkTable(String table, JsonNode value, ImmutableList<String> keys) {
    value
        .fieldNames()
        .forEachRemaining(
            key ->
                at(
                    table + "." + key,
                    () -> {
                      checkNotMisplaced(table, key, keys.contains(key));
                      Toml.checkKey(key, keys, " in [" + table + "]");
                      return key;
                    }));
  }

  private static void checkNotMisplaced(String table, String key, boolean belongs) {
    checkArgument(
        belongs || !KEYS.contains(key),
        "'%s' stands below [%s], which makes it a key of the %s; move it above",
        key,
        table,
        table.equals("layer") ? table : "table");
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
    get("rounds", value -> builder.rounds(Toml.integer(value, "rounds", 1, Design.MAX_ROUNDS)));
    get(
        "last-round",
        value ->
            builder.lastRound(
                List.of(Design.LastRound.values())
                    .get(Toml.choice(value, "last-round", "full", "no-mixing", "sboxes-only"))));
    get(
        "key-bits",
        value ->
            builder.keyBits(
                value.isTextual()
                    ? Formula.parse(value.textValue())
                    : Formula.of(Toml.integer(value, "key-bits", 0, Design.MAX_KEY_BITS))));
    get(
        "tweak-bits",
        value -> builder.tweakBits(Toml.integer(value, "tweak-bits", 0, Design.MAX_KEY_BITS)));
  }

  private void steps() {
    for (Section section : Section.values()) {
      get(
          section.toString(),
          value -> script = script.with(section, text(value, section.toString())));
    }
    each("procedures", (key, value) -> script = script.withProcedure(key, text(value, key)));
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
    get(
        "bit-permutation",
        value ->
            refuseIf(
                toml.has("permutation"),
                "give permutation or bit-permutation; a second one goes in [bit-permutations]"));
    Map.of("permutation", "permute", "bit-permutation", "permute", "layer", "mix")
        .forEach(
            (key, step) ->
                get(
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
    for (String table : TABLES_OF_NAMES) {
      each(
          table,
          (key, value) ->
              refuseIf(
                  !script.names(key)
                      && !Pattern.compile("\\b" + key + "\\b").matcher(definitions).find(),
                  "nothing uses '" + key + "'; names are case-sensitive"));
    }
    get(
        "tweak-bits",
        value ->
            refuseIf(value.intValue() > 0 && !script.names("tweak"), "no step uses the tweak"));
    if (!script.names("key")) {
      warnings.add("no step uses the key");
    }
  }

  private List<Map.Entry<Integer, TestVector>> vectors(Design design) {
    JsonNode list = toml.path("vectors");
    get(
        "vectors",
        value -> refuseIf(!value.isArray(), "vectors must be a list; start each with [[vectors]]"));
    List<Map.Entry<Integer, TestVector>> vectors = new ArrayList<>();
    int line = lines.of("vectors") - 1;
    for (JsonNode entry : list) {
      line = lines.holding("plaintext", line + 1);
      try {
        entry.fieldNames().forEachRemaining(key -> checkNotMisplaced("[vectors]", key, false));
        Toml.checkKeys(entry, VECTOR_KEYS, " in a vector");
        for (String key : VECTOR_KEYS) {
          checkArgument(
              entry.path(key).isTextual()
                  || (key.equals("tweak") && design.tweakBits() == 0 && !entry.has(key)),
              "a vector needs its %s, as hex in quotes",
              key);
        }
        TestVector vector =
            new TestVector(
                entry.path("key").asText(),
                entry.path("plaintext").asText(),
                entry.path("ciphertext").asText(),
                entry.path("tweak").asText());
        vector.checkFits(design);
        vectors.add(Map.entry(line, vector));
      } catch (IllegalArgumentException e) {
        throw onLine(line, e);
      }
    }
    return vectors;
  }

  private static boolean refuseIf(boolean wrong, String reason) {
    checkArgument(!wrong, "%s", reason);
    return wrong;
  }

  /** What is made of a key's value, if the file has it. */
  private <T> Optional<T> get(String key, Function<JsonNode, T> read) {
    return Optional.ofNullable(toml.get(key)).map(value -> at(key, () -> read.apply(value)));
  }

  private void each(String table, BiFunction<String, JsonNode, Object> read) {
    get(
        table,
        value ->
            refuseIf(
                !value.isObject() || value.size() > MAX_NAMES,
                table + " must be a table of up to " + MAX_NAMES + " names"));
    toml.path(table)
        .forEachEntry((key, value) -> at(table + "." + key, () -> read.apply(key, value)));
  }

  private <T> T at(String key, Supplier<T> work) {
    try {
      return work.get();
    } catch (StepException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw onLine(lines.of(key), e);
    }
  }

  private static IllegalArgumentException onLine(int line, IllegalArgumentException e) {
    return new IllegalArgumentException(
        (line > 0 ? "line " + line + ": " : "") + e.getMessage(), e);
  }
}
