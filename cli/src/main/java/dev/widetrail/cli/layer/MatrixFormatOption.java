package dev.widetrail.cli.layer;

import dev.widetrail.diffusion.MatrixFormat;
import picocli.CommandLine.Option;

/** The option of the commands that print a matrix. */
final class MatrixFormatOption {
  @Option(
      names = "--format",
      paramLabel = "FORM",
      description = "Show the matrix as hex, powers or latex (default: hex).")
  private MatrixFormat format = MatrixFormat.HEX;

  MatrixFormat format() {
    return format;
  }
}
