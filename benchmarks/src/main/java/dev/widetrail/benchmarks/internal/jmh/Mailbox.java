package dev.widetrail.benchmarks.internal.jmh;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A private temporary file, through which a parent and its fork pass a list each way. */
final class Mailbox implements AutoCloseable {
  private final Path path = Files.createTempFile("widetrail", null);

  Mailbox() throws IOException {
    path.toFile().deleteOnExit();
  }

  Path path() {
    return path;
  }

  static void write(Path path, List<? extends Serializable> items) throws IOException {
    try (var out = new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(path)))) {
      out.writeObject(new ArrayList<>(items));
    }
  }

  static <T> List<T> read(Path path, Class<T> type) throws IOException {
    try (var in = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      return ((List<?>) in.readObject()).stream().map(type::cast).toList();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
  }
}
