package dev.widetrail.ciphers.internal.file;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.ciphers.Sboxes;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.Numbering;
import dev.widetrail.framework.script.Script;
import dev.widetrail.internal.TextFiles;
import dev.widetrail.internal.text.TableReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads S-boxes, permutations and layers as the file numbers them, and gives them in our own
 * numbering.
 */
final class PartReader {
  private final int rows;
  private final int columns;
  private final int cellBits;
  private final Numbering numbering;
  private final Path folder;

  /** The parts and constants that the file has named so far, which later ones can use. */
  private Script named;

  private final Map<String, List<Layer>> layers = new HashMap<>();
  private final Map<String, List<Sbox>> sboxes = new HashMap<>();

  PartReader(int rows, int columns, int cellBits, Script named, Path folder) {
    this.rows = rows;
    this.columns = columns;
    this.cellBits = cellBits;
    this.numbering = named.numbering();
    this.named = named;
    this.folder = folder;
  }

  /** One S-box or a list of them, which repeat over the cells. */
  Substitution sboxes(JsonNode value, String name) {
    List<Sbox> all = new ArrayList<>();
    for (JsonNode each : isListOfParts(value) && !isTable(value) ? value : List.of(value)) {
      all.addAll(
          sboxes.containsKey(each.asText())
              ? sboxes.get(each.asText())
              : List.of(sbox(each, name)));
    }
    sboxes.put(name, all);
    Substitution layer =
        (Substitution) numbering.toOurs(new Substitution(ImmutableList.copyOf(all)), rows, columns);
    named = name.equals("sbox") ? named : named.withPart(name, layer);
    return layer;
  }

  private static boolean isListOfParts(JsonNode value) {
    return value.isArray()
        && !value.isEmpty()
        && Streams.stream(value).allMatch(each -> each.isTextual() || each.isObject());
  }

  /** Whether a list of texts holds the entries of one table, as in ["c", "5", ...]. */
  private boolean isTable(JsonNode list) {
    return Streams.stream(list)
        .allMatch(
            each ->
                each.asText().matches("(0[xX])?\\p{XDigit}{1,3}")
                    && !sboxes.containsKey(each.asText()));
  }

  private Sbox sbox(JsonNode value, String name) {
    if (value.isObject()) {
      Toml.checkKeys(value, ImmutableList.of("formula", "bits"), " in " + name);
      int bits = value.has("bits") ? Toml.integer(value.get("bits"), "bits", 4, 8) : cellBits;
      return labelled(Sboxes.of(formula(value, name).table(bits, named)), name);
    }
    Toml.expect(value.isTextual() || value.isArray(), value, name, "a name or a list of numbers");
    String text = value.asText().strip();
    boolean looksLikeName =
        text.matches("[\\w-]+")
            && !text.matches("(0[xX])?[\\p{XDigit}_]{8,}")
            && !Files.isRegularFile(folder.resolve(text));
    if (looksLikeName || Sboxes.names().contains(text.toLowerCase(Locale.ROOT))) {
      return text.equalsIgnoreCase("none")
          ? Sbox.of(IntStream.range(0, 1 << cellBits).toArray()).withName("none")
          : Sboxes.named(text);
    }
    int[] table = numbers(value, name);
    int size =
        !name.equals("sbox") && (table.length == 16 || table.length == 256)
            ? table.length
            : 1 << cellBits;
    return labelled(Sboxes.of(checked(table, size, name)), name);
  }

  private static Sbox labelled(Sbox sbox, String name) {
    return sbox.name().equals("unnamed") && !name.equals("sbox") ? sbox.withName(name) : sbox;
  }

  CellPermutation permutation(JsonNode value, String name) {
    return (CellPermutation)
        numbering.toOurs(CellPermutation.of(table(value, name, rows * columns)), rows, columns);
  }

  BitPermutation bitPermutation(JsonNode value, String name) {
    ImmutableIntArray targets =
        ImmutableIntArray.copyOf(table(value, name, rows * columns * cellBits));
    return (BitPermutation) numbering.toOurs(new BitPermutation(targets, cellBits), rows, columns);
  }

  private int[] table(JsonNode value, String name, int size) {
    if (value.isObject()) {
      Toml.checkKeys(value, ImmutableList.of("formula"), " in " + name);
      return checked(formula(value, name).list(size), size, name);
    }
    Toml.expect(value.isArray() || value.isTextual(), value, name, "a list of cell numbers");
    return checked(numbers(value, name), size, name);
  }

  /**
   * A list, a grid in reading order, a text in any form that the commands take, or the path of a
   * file with one.
   */
  private int[] numbers(JsonNode value, String name) {
    if (value.isTextual()) {
      String text = value.textValue().strip();
      boolean isPath =
          text.matches("[^\\n]*\\.[A-Za-z]\\w{0,4}")
              || (text.matches("[\\w./-]{1,200}") && Files.isRegularFile(folder.resolve(text)));
      return isPath
          ? TableReader.read(TextFiles.read(folder.resolve(text.replace('\\', '/'))), text)
          : TableReader.read(text, name);
    }
    List<JsonNode> entries =
        Streams.stream(value)
            .flatMap(row -> row.isArray() ? Streams.stream(row) : Stream.of(row))
            .toList();
    if (!entries.isEmpty() && entries.stream().allMatch(JsonNode::isTextual)) {
      return TableReader.read(
          entries.stream().map(JsonNode::textValue).collect(joining(", ", "[", "]")), name);
    }
    return IntStream.range(0, entries.size())
        .map(
            i ->
                Toml.integer(
                    entries.get(i),
                    "entry " + i + " of " + name,
                    0,
                    Math.max(entries.size() - 1, entries.get(i).asInt())))
        .toArray();
  }

  private static int[] checked(int[] table, int size, String name) {
    checkArgument(
        table.length == size,
        "%s has %s entries, but this design needs %s",
        name,
        table.length,
        size);
    checkArgument(
        !Arrays.equals(
            IntStream.of(table).sorted().toArray(), IntStream.rangeClosed(1, size).toArray()),
        "%s runs from 1 to %s, but its entries count from 0; subtract 1 from each",
        name,
        size);
    for (int i = 0; i < size; i++) {
      checkArgument(
          table[i] >= 0 && table[i] < size,
          "entry %s of %s must be a whole number from 0 to %s, not %s",
          i,
          name,
          size - 1,
          table[i]);
    }
    return table;
  }

  /** One layer or a list of them, which repeat over the columns. */
  Mixing mixing(JsonNode value, String key, String name) {
    List<Layer> all = new ArrayList<>();
    for (JsonNode each : isListOfParts(value) ? value : List.of(value)) {
      all.addAll(
          layers.containsKey(each.asText())
              ? layers.get(each.asText())
              : List.of(layer(each, key, name)));
    }
    layers.put(key, all);
    Mixing mixing = new Mixing(all, cellBits);
    return (Mixing) numbering.toOurs(mixing, rows, columns);
  }

  private Layer layer(JsonNode value, String key, String name) {
    if (value.has("formula")) {
      Toml.checkKeys(value, ImmutableList.of("formula", "order"), " in " + key);
      int order =
          value.has("order") ? Toml.integer(value.get("order"), "order", 1, rows * columns) : rows;
      return formula(value, key).layer(order, cellBits, numbering).withName(name);
    }
    Toml.checkKeys(value, LayerEntry.KEYS, " in " + key);
    Layer layer = LayerEntry.read(value, folder, name);
    return layer.width() == 2 * cellBits && layer.field().isBinary()
        ? onPairsOfCells(layer)
        : layer;
  }

  /** A layer on bytes, for S-boxes on nibbles. */
  private Layer onPairsOfCells(Layer layer) {
    Matrix bits = layer.toBinary(layer.width());
    int swap = numbering.cellsFromRight() ? 0 : cellBits;
    return Layer.of(
            Matrix.of(Field.GF2, bits.rows(), bits.rows(), (i, j) -> bits.get(i ^ swap, j ^ swap)))
        .withCellBits(cellBits)
        .withName(layer.name());
  }

  private static Formula formula(JsonNode table, String name) {
    Toml.expect(table.path("formula").isTextual(), table, name, "a table with a formula in quotes");
    return Formula.parse(table.get("formula").textValue());
  }

  /**
   * A warning if the cells would spread better, or as in the base, had they been numbered the other
   * way.
   */
  Optional<String> doubt(CellPermutation ours, int[] ofBase) {
    Numbering other = numbering.byRows() ? Numbering.BY_COLUMNS : Numbering.BY_ROWS;
    CellPermutation instead =
        (CellPermutation) other.toOurs(numbering.toTheirs(ours, rows, columns), rows, columns);
    boolean likelier =
        spread(instead) > spread(ours)
            || (Arrays.equals(instead.sources().toArray(), ofBase) && !instead.equals(ours));
    String meant =
        ((CellPermutation) numbering.toTheirs(instead, rows, columns)).sources().toString();
    return Optional.of(
            "the permutation is read with cells numbered %s, but looks numbered %s; if so, write %s"
                .formatted(way(numbering), way(other), meant))
        .filter(unused -> likelier);
  }

  private static String way(Numbering numbering) {
    return numbering.byRows() ? "along the rows" : "down the columns";
  }

  /** The pairs of columns that some cell moves between. */
  private long spread(CellPermutation move) {
    return IntStream.range(0, rows * columns)
        .map(cell -> cell / rows * columns + move.sources().get(cell) / rows)
        .distinct()
        .count();
  }
}
