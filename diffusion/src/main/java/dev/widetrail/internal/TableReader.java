package dev.widetrail.internal;

import java.util.stream.IntStream;

public final class TableReader {
  private TableReader() {}

  public static int[] read(String text, String source) {
    String d = text.replaceAll("\\s", "");
    int w = d.length() > 16 ? 2 : 1;
    return IntStream.range(0, d.length() / w)
        .map(i -> Integer.parseInt(d.substring(w * i, w * i + w), 16))
        .toArray();
  }
}
