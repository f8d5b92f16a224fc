package dev.widetrail.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.framework.Sbox;
import dev.widetrail.internal.text.TableReader;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads an S-box as people paste it: a list, a dictionary or a {@code case} statement from source
 * code, a string of hex digits, cycles, or a table from a paper or a spreadsheet, with or without
 * its inputs.
 */
public final class SboxText {
  private static final int MAX_ENTRIES = 4096;

  private SboxText() {}

  /**
   * The S-box in a text, which messages call {@code source}. Bare numbers are hexadecimal if any
   * has a letter, binary if all are bit strings of one width, and otherwise decimal.
   *
   * @throws IllegalArgumentException if the text is no S-box, or could be either of two
   */
  public static Sbox parse(String text, String source) {
    return checked(TableReader.read(text, source), source);
  }

  /** The same, but where one reading is the likely one, it is taken with a warning. */
  public static Sbox parse(String text, String source, Consumer<String> warnings) {
    return checked(TableReader.read(text, source, warnings), source);
  }

  private static Sbox checked(int[] table, String source) {
    int size = table.length;
    checkArgument(
        size >= 2 && size <= MAX_ENTRIES && Integer.bitCount(size) == 1,
        "%s has %s entries, but an S-box has 2, 4, 8, 16, ... up to %s",
        source,
        size,
        MAX_ENTRIES);
    boolean fromOne =
        Arrays.equals(
            Arrays.stream(table).sorted().toArray(), IntStream.rangeClosed(1, size).toArray());
    for (int x = 0; x < size; x++) {
      checkArgument(
          table[x] < size,
          "%s maps %s to '%s' (0x%s), but the values of a table of %s entries are 0 to %s; %s",
          source,
          x,
          table[x],
          Integer.toHexString(table[x]),
          size,
          size - 1,
          fromOne ? "count from 0, not from 1" : "'sbox --output-bits' takes wider ones");
    }
    return Sbox.of(table);
  }
}
