package dev.widetrail.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * The files that the running command reads and writes. A claim that would make it write a file that
 * it reads, or write one twice, is refused: in either order, on any thread, under any of its names.
 * Outside a command nothing is recorded.
 */
public final class FileClaims {
  private record Claim(Path file, String name, boolean writes) {}

  private static final List<Claim> claims = new ArrayList<>();
  private static volatile boolean recording;

  private FileClaims() {}

  /** Runs a command, and returns its status. A process runs one at a time. */
  public static int during(IntSupplier command) {
    recording = true;
    try {
      return command.getAsInt();
    } finally {
      forget();
    }
  }

  private static synchronized void forget() {
    recording = false;
    claims.clear();
  }

  /**
   * Claims an input, which messages call {@code name}. A pipe or a terminal has nothing to lose.
   */
  public static void toRead(Path file, String name) {
    if (recording && Files.isRegularFile(file)) {
      add(new Claim(file, name, false));
    }
  }

  /** Claims an output. One that does not exist yet must be given by its folder's real path. */
  public static void toWrite(Path file, String name) {
    if (recording) {
      add(new Claim(file, name, true));
    }
  }

  /** Lets an output replace this input, because it will hold all that the input did. */
  public static synchronized void release(Path input) {
    claims.removeIf(claim -> !claim.writes() && isSame(claim.file(), input));
  }

  private static synchronized void add(Claim next) {
    for (Claim held : claims) {
      Claim output = next.writes() ? next : held;
      Claim other = next.writes() ? held : next;
      checkArgument(
          !output.writes() || !isSame(held.file(), next.file()),
          "cannot write %s: this command also reads or writes it%s",
          output.name(),
          other.name().equals(output.name()) ? "" : ", as " + other.name());
    }
    claims.add(next);
  }

  /** Whether two names lead to one file, be it through symbolic or hard links. */
  public static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException oneDoesNotExist) {
      return false;
    }
  }
}
