package dev.widetrail.cli.io;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.widetrail.internal.FileClaims;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** A file that is checked before the work begins, and replaced only by a complete one. */
public final class OutputFile {
  private final Path path;

  private OutputFile(Path path) {
    this.path = path;
  }

  /**
   * Refuses a path that cannot be written, or that the command uses for anything else, without
   * touching a file that is there. From now on the command cannot read it either.
   */
  public static OutputFile at(Path path) throws IOException {
    checkArgument(!Files.isDirectory(path), "cannot write %s: it is a folder", path);
    boolean exists = Files.exists(path);
    checkArgument(!exists || Files.isRegularFile(path), "cannot write %s: not a plain file", path);
    checkArgument(!exists || Files.isWritable(path), "cannot write %s: it is read-only", path);
    Path folder = path.toAbsolutePath().resolveSibling(".");
    checkArgument(Files.isDirectory(folder), "cannot write %s: its folder does not exist", path);
    OutputFile file =
        new OutputFile(
            exists ? path.toRealPath() : folder.toRealPath().resolve(path.getFileName()));
    FileClaims.toWrite(file.path, path.toString());
    try {
      Files.delete(Files.createFile(file.draft()));
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot write " + path + ": its folder refuses new files", e);
    }
    return file;
  }

  public Path path() {
    return path;
  }

  public void write(String text) throws IOException {
    Path draft = draft();
    try {
      Files.move(Files.writeString(draft, text), path, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private Path draft() {
    return path.resolveSibling(".widetrail-" + UUID.randomUUID());
  }
}
