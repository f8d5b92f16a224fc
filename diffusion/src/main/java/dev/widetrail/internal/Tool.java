package dev.widetrail.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * An outside program, such as a compiler. It runs without a shell and within a time limit, and does
 * not outlive us.
 *
 * @param file the executable, as an absolute path
 */
public record Tool(Path file) {
  private static final int QUOTED_LINES = 12;

  /** The program failed, or ran out of time. The message is for users, and gives the cause. */
  public static final class Failure extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public Failure(String message) {
      super(message);
    }
  }

  /** Work that needs a folder for its files. */
  public interface Job<T> {
    T in(Path folder) throws IOException;
  }

  /** The program of this name on the {@code PATH}, or at this path. */
  public static Optional<Tool> find(String name) {
    List<String> folders =
        name.contains(File.separator)
            ? List.of("")
            : Splitter.on(File.pathSeparator)
                .omitEmptyStrings()
                .splitToList(System.getenv().getOrDefault("PATH", ""));
    return folders.stream()
        .flatMap(
            folder ->
                Stream.of(name, name + ".exe")
                    .map(file -> folder.isEmpty() ? new File(file) : new File(folder, file)))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst()
        .map(file -> new Tool(file.toPath().toAbsolutePath()));
  }

  /** Does a job in a new private folder, which is removed afterwards. */
  public static <T> T inScratch(Job<T> job) {
    try {
      Path folder = Files.createTempDirectory("widetrail");
      Cleanup cleanup = new Cleanup(() -> remove(folder));
      try (cleanup) {
        return job.in(folder);
      }
    } catch (IOException e) {
      throw new Failure("cannot use a temporary folder: " + e);
    }
  }

  /**
   * Runs the program in a folder, with no input.
   *
   * @return what it printed, on either stream
   * @throws Failure unless it exits with 0 in time
   */
  public String run(Path folder, Duration limit, List<String> arguments) {
    return inScratch(
        scratch -> {
          Path log = scratch.resolve("output");
          Process process = start(folder, log, arguments);
          Cleanup cleanup = new Cleanup(() -> kill(process));
          try (cleanup) {
            process.getOutputStream().close();
            if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
              throw new Failure(
                  String.format(
                      Locale.ROOT,
                      "%s did not finish in %.0f s%s",
                      file,
                      Math.ceil(limit.toMillis() / 1e3),
                      ending(log)));
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure(file + " was interrupted");
          }
          if (process.exitValue() != 0) {
            throw new Failure(file + " failed with exit code " + process.exitValue() + ending(log));
          }
          return new String(Files.readAllBytes(log), UTF_8);
        });
  }

  private Process start(Path folder, Path log, List<String> arguments) {
    List<String> command = Stream.concat(Stream.of(file.toString()), arguments.stream()).toList();
    try {
      return new ProcessBuilder(command)
          .directory(folder.toFile())
          .redirectErrorStream(true)
          .redirectOutput(log.toFile())
          .start();
    } catch (IOException e) {
      throw new Failure("cannot start " + file + ": " + e.getMessage());
    }
  }

  private static String ending(Path log) throws IOException {
    List<String> lines =
        new String(Files.readAllBytes(log), UTF_8).lines().filter(line -> !line.isBlank()).toList();
    return lines.isEmpty()
        ? ""
        : ". It said:\n"
            + String.join(
                "\n", lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size()));
  }

  private static void kill(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  private static void remove(Path folder) {
    try {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException e) {
      folder.toFile().deleteOnExit(); // A file that is left over is no reason to lose a result.
    }
  }

  /** An action for when it is closed, or the JVM ends before that. */
  private static final class Cleanup implements AutoCloseable {
    private final Runnable action;
    private final Thread hook;

    Cleanup(Runnable action) {
      this.action = action;
      this.hook = new Thread(action);
      Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shuttingDown) {
        return; // The hook runs.
      }
      action.run();
    }
  }
}
