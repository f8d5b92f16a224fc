package dev.widetrail.benchmarks.internal;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What only the timed fork can know, which JMH's results have no place for.
 *
 * @param vectorBits the width of the words that the engine ran on
 * @param settled whether the warm-up reached a steady rate
 */
public record ForkNotes(int vectorBits, boolean settled) {
  /** The system property that names the file for the notes. */
  public static final String PROPERTY = "widetrail.notes";

  /** Leaves the notes for the parent, or prints them under JMH's own command line. */
  void publish() throws IOException {
    String file = System.getProperty(PROPERTY);
    if (file == null) {
      String words = vectorBits == Long.SIZE ? "no vectors" : vectorBits + "-bit vectors";
      System.out.print("[" + words + (settled ? "] " : ", NEVER STEADY] "));
    } else {
      Files.writeString(Path.of(file), vectorBits + " " + settled);
    }
  }

  static ForkNotes read(Path file) throws IOException {
    List<String> parts = Splitter.on(' ').splitToList(Files.readString(file));
    return new ForkNotes(Integer.parseInt(parts.get(0)), Boolean.parseBoolean(parts.get(1)));
  }
}
