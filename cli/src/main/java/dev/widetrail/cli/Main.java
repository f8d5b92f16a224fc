package dev.widetrail.cli;

import dev.widetrail.cli.io.Terminal;

/** The entry point of the jar. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.setOut(System.err); // What a library prints is no result.
    System.exit(Widetrail.run(Terminal.system(), arguments));
  }
}
