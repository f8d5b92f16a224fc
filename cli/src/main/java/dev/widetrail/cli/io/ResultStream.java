package dev.widetrail.cli.io;

import dev.widetrail.internal.FileClaims;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output, which tells a reader that has had enough from a write that failed. */
public final class ResultStream extends FilterOutputStream {
  /** The other end of the pipe was closed. That ends a command quietly. */
  public static final class Closed extends IOException {
    private static final long serialVersionUID = 1;
  }

  private static final int FILE_TYPE = 0xf000;
  private static final int PIPE = 0x1000;

  /**
   * The launcher passes standard output as this descriptor, and points number 1 at standard error,
   * since the JVM and native libraries print there.
   */
  private static final int DESCRIPTOR = Integer.getInteger("widetrail.output", 1);

  private static final Path FILE = Path.of("/dev/fd/" + DESCRIPTOR);

  ResultStream() {
    super(new FileOutputStream(isShared() ? FileDescriptor.out : passed()));
  }

  /** Whether the JVM's own messages can land among the results. */
  static boolean isShared() {
    return DESCRIPTOR == 1;
  }

  /** Opening it by name would fail for a socket, and lose the shell's place in a file. */
  private static FileDescriptor passed() {
    try {
      Constructor<FileDescriptor> byNumber = FileDescriptor.class.getDeclaredConstructor(int.class);
      byNumber.setAccessible(true);
      return byNumber.newInstance(DESCRIPTOR);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot reach standard output", e);
    }
  }

  /** Claims the files that the shell has put behind the standard streams, if the system tells. */
  static void claimRedirections() {
    Path in = Path.of("/dev/fd/0");
    Path err = Path.of("/dev/fd/2");
    FileClaims.toRead(in, "standard input");
    if (Files.isRegularFile(FILE)) {
      FileClaims.toWrite(FILE, "standard output");
    }
    if (Files.isRegularFile(err) && !FileClaims.isSame(err, FILE)) {
      FileClaims.toWrite(err, "standard error");
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("pipe") || isPipe()) {
        throw new Closed();
      }
      throw new IOException("cannot write to standard output: " + e.getMessage(), e);
    }
  }

  /** The system's message may be in any language, so also ask what kind of file this is. */
  private static boolean isPipe() {
    try {
      return ((int) Files.getAttribute(FILE, "unix:mode") & FILE_TYPE) == PIPE;
    } catch (IOException | UnsupportedOperationException notUnix) {
      return false;
    }
  }
}
