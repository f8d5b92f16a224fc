package dev.widetrail.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.time.Instant;

/**
 * What a command knows of the process that runs it.
 *
 * @param out results; unbuffered, and it throws when a pipe closes
 * @param err progress and messages
 * @param interactive whether a person watches, so that a progress bar makes sense
 * @param start when the process began, from which {@code --seconds} counts
 */
public record Terminal(
    InputStream in, OutputStream out, PrintStream err, boolean interactive, Instant start) {
  public static Terminal system() {
    return new Terminal(
        System.in,
        new ResultStream(),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        isWatched(),
        Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime()));
  }

  /**
   * Keeps a command from losing data through the process's own streams.
   *
   * @param exact whether a program reads the results, so that a stray line would spoil them
   */
  public void guard(boolean exact) {
    if (out instanceof ResultStream) {
      ResultStream.claimRedirections();
      if (ResultStream.isShared() && !hasConsole()) {
        JvmLog.keepFromResults(exact, err);
      }
    }
  }

  /** Whether standard input is the keyboard too, rather than a pipe or a file. */
  public boolean isTypedAt() {
    return interactive && hasConsole();
  }

  /**
   * Java cannot ask about standard error, so the launcher does; the jar alone goes by the console.
   */
  private static boolean isWatched() {
    String told = System.getProperty("widetrail.terminal");
    return told == null ? hasConsole() : Boolean.parseBoolean(told);
  }

  @SuppressWarnings("SystemConsoleNull") // JDK 22 to 24, which always have one, are asked further.
  private static boolean hasConsole() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      return (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }
}
