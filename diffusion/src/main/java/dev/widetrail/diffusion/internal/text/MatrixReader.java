package dev.widetrail.diffusion.internal.text;

import dev.widetrail.diffusion.*;
import java.util.*;

/** Reads a matrix. */
public final class MatrixReader {
  private MatrixReader() {}

  public static Field field(String t) {
    return t.equals("GF(2)")
        ? Field.GF2
        : Field.binary(Long.decode(t.substring(t.indexOf(47) + 1)));
  }

  public static Layer read(String text, ReadOptions options) {
    Optional<Field> field = options.field();
    List<String[]> rows = new ArrayList<>();
    for (String raw : text.split("\n|\\]\\s*,")) {
      String line = raw.replaceAll("#.*|circ|had", "").strip();
      if (line.startsWith("field:")) field = Optional.of(Field.parse(line.substring(6).strip()));
      else if (!line.isEmpty()) rows.add(line.replaceAll("[\\[\\](),]", " ").strip().split("\\s+"));
    }
    Field f =
        field.orElseThrow(
            () -> new IllegalArgumentException("the matrix has no field; give --field"));
    long[][] entries =
        rows.stream()
            .map(row -> Arrays.stream(row).mapToLong(Long::decode).toArray())
            .toArray(long[][]::new);
    return Layer.of(
        text.startsWith("circ")
            ? Matrix.circulant(f, entries[0])
            : text.startsWith("had") ? Matrix.hadamard(f, entries[0]) : Matrix.of(f, entries));
  }
}
