package dev.widetrail.ciphers.internal.file;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import dev.widetrail.ciphers.TestVector;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.script.StepException;
import dev.widetrail.internal.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The keys of a design file: which it may have, and the line to blame for a wrong value. Format 1
 * is a base and a few of format 2's keys.
 */
final class DesignKeys {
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

  private final JsonNode toml;
  private final KeyLines lines;

  DesignKeys(JsonNode toml, KeyLines lines) {
    this.toml = toml;
    this.lines = lines;
  }

  /** The format, once every key is known to belong to it. */
  int format() {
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

  List<Map.Entry<Integer, TestVector>> vectors(Design design) {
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

  static boolean refuseIf(boolean wrong, String reason) {
    checkArgument(!wrong, "%s", reason);
    return wrong;
  }

  /** What is made of a key's value, if the file has it. */
  <T> Optional<T> get(String key, Function<JsonNode, T> read) {
    return Optional.ofNullable(toml.get(key)).map(value -> at(key, () -> read.apply(value)));
  }

  void each(String table, BiFunction<String, JsonNode, Object> read) {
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

  IllegalArgumentException onItsLine(StepException e) {
    int section =
        lines.of((toml.path("procedures").has(e.section()) ? "procedures." : "") + e.section());
    return onLine(section == 0 ? 0 : lines.holding(e.step(), section), e);
  }
}
