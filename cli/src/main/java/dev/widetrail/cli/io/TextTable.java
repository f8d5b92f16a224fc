package dev.widetrail.cli.io;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Aligned columns for people. */
public final class TextTable {
  private final String alignment;
  private final List<List<String>> rows = new ArrayList<>();

  /** A table with a column for each letter of {@code alignment}: l for left, r for right. */
  public TextTable(String alignment) {
    this.alignment = alignment;
  }

  public TextTable row(Object... cells) {
    rows.add(Arrays.stream(cells).map(String::valueOf).toList());
    return this;
  }

  @Override
  public String toString() {
    int[] widths = new int[alignment.length()];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      List<String> padded = new ArrayList<>();
      for (int i = 0; i < row.size(); i++) {
        padded.add(
            alignment.charAt(i) == 'l'
                ? Strings.padEnd(row.get(i), widths[i], ' ')
                : Strings.padStart(row.get(i), widths[i], ' '));
      }
      text.append(String.join("  ", padded).stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
