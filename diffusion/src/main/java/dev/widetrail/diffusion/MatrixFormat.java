package dev.widetrail.diffusion;

import java.util.ArrayList;
import java.util.List;

/**
 * The forms in which a layer is written. Each is a matrix file, which {@link Layers} reads back.
 */
public enum MatrixFormat {
  HEX,
  POWERS,
  LATEX;

  /** One element in this form. */
  public String element(Field field, long element) {
    return field.isBinary() && field.degree() > 1
        ? "0x" + Long.toHexString(element)
        : Long.toUnsignedString(element);
  }

  /** The matrix file of a layer. */
  public String write(Layer layer) {
    return write(layer, List.of());
  }

  /** The matrix file of a layer, with lines of comment below the matrix. */
  public String write(Layer layer, List<String> comments) {
    List<String> lines = new ArrayList<>(List.of("field: " + layer.field()));
    for (long[] row : layer.matrix().toArray()) {
      lines.add(
          String.join(
              " ", java.util.Arrays.stream(row).mapToObj(e -> element(layer.field(), e)).toList()));
    }
    comments.forEach(comment -> lines.add("# " + comment));
    return String.join("\n", lines) + "\n";
  }
}
