package dev.widetrail.diffusion;

import dev.widetrail.internal.TextFiles;
import dev.widetrail.internal.text.TableReader;
import java.util.Arrays;
import java.util.List;

/** The fuzz target for Jazzer: any bytes give a message, or a layer or table that reads back. */
public final class MatrixTextFuzzer {
  private static final List<ReadOptions> OPTIONS =
      List.of(
          ReadOptions.NONE,
          ReadOptions.NONE.withField(Field.binary(0x11b)),
          ReadOptions.NONE.withField(Field.binary(0x13)).withRadix(16),
          ReadOptions.NONE.withField(Field.prime(13)).withRadix(10),
          ReadOptions.NONE.withField(Field.parse("GF(3^3)/x^3+2x+1")),
          ReadOptions.NONE.withField(Field.GF2).withRadix(2).withCellBits(2));

  private MatrixTextFuzzer() {}

  /** The first byte picks a table, or a matrix and its options, and the rest is the file. */
  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length == 0) {
      return;
    }
    int choice = Math.floorMod(data[0], 2 * OPTIONS.size());
    Layer layer;
    try {
      String text = TextFiles.decode(Arrays.copyOfRange(data, 1, data.length), "input");
      if (choice >= OPTIONS.size()) {
        checkTable(TableReader.read(text, "input", warning -> {}));
        return;
      }
      layer = Layers.parse(text, OPTIONS.get(choice).withWarnings(warning -> {}));
    } catch (IllegalArgumentException e) {
      // A subclass, such as NumberFormatException, carries a message that is not meant for users.
      if (!e.getClass().equals(IllegalArgumentException.class) || e.getMessage() == null) {
        throw e;
      }
      return;
    }
    for (MatrixFormat format : MatrixFormat.values()) {
      if (!Layers.parse(format.write(layer), ReadOptions.NONE).equals(layer)) {
        throw new AssertionError("the " + format + " form does not read back: " + layer);
      }
    }
  }

  private static void checkTable(int[] table) {
    // One number alone is a string of digits.
    if (table.length > 1) {
      checkList(Arrays.stream(table).mapToObj("0x%x"::formatted).toList().toString(), table);
      // Entries such as 10 and 11, with no other digit, are read as binary.
      if (!Arrays.toString(table).matches("[^2-9]*")) {
        checkList(Arrays.toString(table), table);
      }
    }
  }

  private static void checkList(String list, int[] table) {
    if (!Arrays.equals(TableReader.read(list, "list", warning -> {}), table)) {
      throw new AssertionError("the table does not read back: " + list);
    }
  }
}
