package dev.widetrail.cli.cipher;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Strings;
import com.google.common.primitives.Longs;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.TextTable;
import dev.widetrail.cli.layer.ClassificationView;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.MatrixFormat;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Design.Loading;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.script.Script;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A design as JSON and as text. */
final class DesignView {
  private DesignView() {}

  /** The name and the sizes. */
  static ObjectNode summary(Design design) {
    return Json.object()
        .put("name", design.name())
        .put("blockBits", design.blockBits())
        .put("keyBits", design.keyBits())
        .put("tweakBits", design.tweakBits())
        .put("rounds", design.rounds())
        .put("cellBits", design.cellBits())
        .put("rows", design.rows())
        .put("columns", design.columns());
  }

  static ObjectNode json(Design design) {
    ObjectNode json = summary(design);
    json.put("wholeBytes", isWholeBytes(design));
    json.put("sboxLayers", design.sboxLayers()).put("file", design.toFile());
    json.put("loading", word(design.loading()));
    json.put("lastRound", word(design.lastRound()));
    if (movesCells(design)) {
      Arrays.stream(design.permutation()).forEach(json.putArray("permutation")::add);
    } else {
      json.putNull("permutation");
    }
    ArrayNode sboxes = json.putArray("sboxes");
    for (Sbox sbox : design.sboxes()) {
      ArrayNode table = sboxes.addObject().put("name", sbox.name()).putArray("table");
      Arrays.stream(sbox.table()).forEach(table::add);
    }
    if (!design.hasMixing()) {
      return json.putNull("layer");
    }
    Layer layer = design.layer();
    ObjectNode mixing = json.putObject("layer").put("name", layer.name());
    mixing.put("field", layer.field().toString()).put("order", layer.order());
    if (layer.cellBits() > 1) {
      mixing.put("cellBits", layer.cellBits());
    }
    ArrayNode matrix = mixing.putArray("matrix");
    for (long[] row : layer.matrix().toArray()) {
      matrix.add(ClassificationView.elements(Longs.asList(row)));
    }
    return json;
  }

  static String text(Design design) {
    return design.name()
        + "\n"
        + facts(design).indent(2)
        + steps(design)
        + (movesCells(design)
            ? "\nThe permutation moves the cells so, numbered down the columns:\n"
                + drawing(design).indent(2)
            : "")
        + (design.hasMixing()
            ? "\nThe layer maps each column x to A*x:\n"
                + MatrixFormat.HEX.write(design.layer(), List.of()).indent(2)
            : "")
        + (isWholeBytes(design)
            ? ""
            : "\nBlock and key are not both whole bytes: this design can be analysed, but not run.");
  }

  private static boolean movesCells(Design design) {
    return design.script().names("permute")
        && design.parts().get("permute") instanceof CellPermutation;
  }

  private static String steps(Design design) {
    Map<String, List<String>> blocks = new LinkedHashMap<>();
    for (Script.Section section : Script.Section.values()) {
      blocks.put(section.toString(), design.script().lines(section));
    }
    blocks.putAll(design.script().procedures());
    TextTable table = new TextTable("ll");
    blocks.forEach(
        (name, lines) ->
            IntStream.range(0, lines.size())
                .forEach(i -> table.row(i == 0 ? name : "", lines.get(i))));
    return "\nIts steps, with cells numbered %s (--file prints every part):\n"
            .formatted(design.script().numbering().byRows() ? "along the rows" : "down the columns")
        + table.toString().indent(2);
  }

  private static String layers(Design design) {
    List<Layer> layers =
        design.script().stateParts().stream()
            .map(design.parts()::get)
            .flatMap(
                part -> part instanceof Mixing mixing ? mixing.layers().stream() : Stream.empty())
            .distinct()
            .toList();
    return layers.isEmpty()
        ? "none"
        : layers.stream()
            .map(layer -> layer.name() + (layer.isInvolutory() ? " (involutory)" : ""))
            .collect(joining(", "));
  }

  private static String facts(Design design) {
    return new TextTable("ll")
        .row(
            "block",
            "%s bits: %s x %s cells (rows x columns) of %s bits, filled %s"
                .formatted(
                    design.blockBits(),
                    design.rows(),
                    design.columns(),
                    design.cellBits(),
                    design.loading() == Loading.BY_ROWS ? "along the rows" : "down the columns"))
        .row(
            "key",
            design.keyBits()
                + " bits"
                + (design.tweakBits() == 0 ? "" : ", and a tweak of " + design.tweakBits()))
        .row("rounds", design.rounds() + lastRound(design))
        .row("S-box", sboxes(design))
        .row("layer", layers(design))
        .toString();
  }

  private static String lastRound(Design design) {
    return switch (design.lastRound()) {
      case FULL -> "";
      case NO_MIXING -> ", the last with no mixing";
      case SBOXES_ONLY -> ", the last with no permutation and no mixing";
    };
  }

  private static String sboxes(Design design) {
    if (design.sboxes().size() > 1) {
      return design.sboxes().stream().map(Sbox::name).collect(joining(", "))
          + ", in turn down the columns";
    }
    Sbox sbox = design.sbox(0);
    int shown = Math.min(16, 1 << sbox.bits());
    return IntStream.range(0, shown)
        .mapToObj(x -> Strings.padStart(Integer.toHexString(sbox.apply(x)), sbox.bits() / 4, '0'))
        .collect(joining(" ", sbox.name() + ": ", shown < 1 << sbox.bits() ? " ..." : ""));
  }

  /** The cells' numbers, and beside them where the permutation puts each. */
  private static String drawing(Design design) {
    int[] permutation = design.permutation();
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < design.rows(); row++) {
      text.append(row(design, row, cell -> cell))
          .append(row == (design.rows() - 1) / 2 ? "   ->   " : "        ")
          .append(row(design, row, cell -> permutation[cell]))
          .append('\n');
    }
    return text.toString();
  }

  private static String row(Design design, int row, IntUnaryOperator label) {
    int width = Integer.toString(design.cells() - 1).length();
    return IntStream.range(0, design.columns())
        .map(column -> label.applyAsInt(column * design.rows() + row))
        .mapToObj(cell -> Strings.padStart(Integer.toString(cell), width, ' '))
        .collect(joining(" ", "| ", " |"));
  }

  private static boolean isWholeBytes(Design design) {
    return design.blockBits() % 8 == 0 && design.keyBits() % 8 == 0;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
