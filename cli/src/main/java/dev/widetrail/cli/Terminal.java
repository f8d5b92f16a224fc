package dev.widetrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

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
record Terminal(
    InputStream in, OutputStream out, PrintStream err, boolean interactive, Instant start) {
  static Terminal system() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        System.console() != null,
        Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime()));
  }
}
