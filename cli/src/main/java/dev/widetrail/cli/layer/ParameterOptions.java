package dev.widetrail.cli.layer;

import dev.widetrail.diffusion.construct.Parameter;
import java.util.EnumMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The parameters of the constructions, as they were typed. */
final class ParameterOptions {
  private final Map<Parameter, String> texts = new EnumMap<>(Parameter.class);

  Map<Parameter, String> texts() {
    return texts;
  }

  @Option(
      names = "--skip",
      paramLabel = "LIST",
      description = "Exponents to leave out, such as n-1 or 1,n, or none.")
  void skip(String text) {
    texts.put(Parameter.SKIP, text);
  }

  @Option(
      names = "--x",
      paramLabel = "LIST",
      description = "The points of the rows, such as 1,a,a^2,0x08.")
  void x(String text) {
    texts.put(Parameter.X, text);
  }

  @Option(
      names = "--y",
      paramLabel = "LIST",
      description = "The points of the columns (vandermonde, cauchy).")
  void y(String text) {
    texts.put(Parameter.Y, text);
  }

  @Option(
      names = "--shift",
      paramLabel = "E",
      description = "Gives y = x + E in characteristic 2 (involutory, hadamard).")
  void shift(String text) {
    texts.put(Parameter.SHIFT, text);
  }

  @Option(
      names = "--theta",
      paramLabel = "E",
      description = "The roots are powers of E (recursive).")
  void theta(String text) {
    texts.put(Parameter.THETA, text);
  }

  @Option(
      names = "--roots",
      paramLabel = "LIST",
      description = "The roots of the polynomial (recursive).")
  void roots(String text) {
    texts.put(Parameter.ROOTS, text);
  }

  @Option(
      names = "--last-row",
      paramLabel = "LIST",
      description = "The last row of the companion matrix (recursive).")
  void lastRow(String text) {
    texts.put(Parameter.LAST_ROW, text);
  }

  @Option(
      names = "--scale",
      paramLabel = "E",
      description = "Multiply every root by E (recursive; default: 1).")
  void scale(String text) {
    texts.put(Parameter.SCALE, text);
  }

  @Option(
      names = "--power",
      paramLabel = "M",
      description = "The power (recursive; default: the order, or one that meets --class).")
  void power(String text) {
    texts.put(Parameter.POWER, text);
  }

  @Option(
      names = "--row-scale",
      paramLabel = "LIST",
      description = "Multiply each row by a nonzero element.")
  void rowScale(String text) {
    texts.put(Parameter.ROW_SCALE, text);
  }

  @Option(
      names = "--column-scale",
      paramLabel = "LIST",
      description = "Multiply each column by a nonzero element.")
  void columnScale(String text) {
    texts.put(Parameter.COLUMN_SCALE, text);
  }

  @Option(
      names = "--row-order",
      paramLabel = "LIST",
      description = "After scaling, row i is the old row LIST[i], counted from 0.")
  void rowOrder(String text) {
    texts.put(Parameter.ROW_ORDER, text);
  }

  @Option(
      names = "--column-order",
      paramLabel = "LIST",
      description = "After scaling, column j is the old column LIST[j], counted from 0.")
  void columnOrder(String text) {
    texts.put(Parameter.COLUMN_ORDER, text);
  }
}
