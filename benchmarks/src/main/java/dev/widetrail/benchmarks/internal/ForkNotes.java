package dev.widetrail.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Scanner;

/**
 * What only the timed fork can know, which JMH's results have no place for.
 *
 * @param bytes the bytes of one operation
 * @param vectorBits the width of the words that the engine ran on
 * @param settled whether the warm-up reached a steady rate
 * @param pace see {@link Pace#best}
 */
record ForkNotes(int bytes, int vectorBits, boolean settled, double pace) {
  /** The system property that names the file for the notes. */
  static final String PROPERTY = "widetrail.notes";

  /** Leaves the notes for the parent, or prints them under JMH's own command line. */
  void publish() throws IOException {
    String file = System.getProperty(PROPERTY);
    if (file == null) {
      String words = vectorBits == Long.SIZE ? "no vectors" : vectorBits + "-bit vectors";
      System.out.print(
          "[" + bytes + " bytes an op, " + words + (settled ? "] " : ", NEVER STEADY] "));
    } else {
      Files.writeString(Path.of(file), bytes + " " + vectorBits + " " + settled + " " + pace);
    }
  }

  static ForkNotes read(Path file) throws IOException {
    Scanner notes = new Scanner(Files.readString(file)).useLocale(Locale.ROOT);
    return new ForkNotes(notes.nextInt(), notes.nextInt(), notes.nextBoolean(), notes.nextDouble());
  }
}
