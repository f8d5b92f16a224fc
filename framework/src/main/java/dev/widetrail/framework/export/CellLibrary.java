package dev.widetrail.framework.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.widetrail.internal.TextFiles;
import dev.widetrail.internal.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The standard cells that a circuit is synthesised into. */
public final class CellLibrary {
  private static final int MAX_MEGABYTES = 256;
  private static final Duration TRIAL = Duration.ofMinutes(1);
  private static final CellLibrary GENERIC =
      new CellLibrary("generic", GenericCells.liberty().getBytes(UTF_8));

  private final String name;
  private final byte[] liberty;

  private CellLibrary(String name, byte[] liberty) {
    this.name = name;
    this.liberty = liberty;
  }

  /**
   * The built-in library, whose figures are estimates. It has the usual sizes of simple gates, and
   * delays that do not depend on the load.
   */
  public static CellLibrary generic() {
    return GENERIC;
  }

  /**
   * The cells in a Liberty file, once Yosys has built a small circuit from them.
   *
   * @throws IllegalArgumentException with the cause, if the file cannot be read or used, or Yosys
   *     is missing
   */
  public static CellLibrary read(Path file) {
    CellLibrary library =
        new CellLibrary(String.valueOf(file.getFileName()), TextFiles.bytes(file, MAX_MEGABYTES));
    try {
      Yosys.installed().map(List.of(), library, TRIAL);
    } catch (Tool.Failure e) {
      throw new IllegalArgumentException(
          "cannot use " + file + " as a Liberty file: " + e.getMessage(), e);
    }
    return library;
  }

  /** The name of its file, or "generic". */
  public String name() {
    return name;
  }

  public boolean isGeneric() {
    return equals(GENERIC);
  }

  /** "ns", or for the generic library, which belongs to no process, "NAND delays". */
  public String delayUnit() {
    return isGeneric() ? "NAND delays" : "ns";
  }

  void writeTo(Path file) throws IOException {
    Files.write(file, liberty);
  }

  @Override
  public String toString() {
    return name;
  }
}
