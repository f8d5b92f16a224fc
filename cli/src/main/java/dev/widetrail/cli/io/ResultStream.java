package dev.widetrail.cli.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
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

  ResultStream() {
    super(new FileOutputStream(FileDescriptor.out));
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
      return ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE) == PIPE;
    } catch (IOException | UnsupportedOperationException notUnix) {
      return false;
    }
  }
}
