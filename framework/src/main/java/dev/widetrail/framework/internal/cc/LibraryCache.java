package dev.widetrail.framework.internal.cc;

import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import dev.widetrail.internal.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Compiled code in the user's own cache folder. A file's name is its key and the digest of its
 * bytes, so a damaged one is never loaded.
 */
final class LibraryCache {
  private static final int MOST_FILES = 512;
  private static final int DIGITS = 32;

  private final Path folder;

  LibraryCache(Map<String, String> environment) {
    Path chosen = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
    Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
    Path usual =
        home.resolve(System.getProperty("os.name").startsWith("Mac") ? "Library/Caches" : ".cache");
    this.folder = (chosen.isAbsolute() ? chosen : usual).resolve("widetrail");
  }

  static String digest(byte[] bytes) {
    return Hashing.sha256().hashBytes(bytes).toString().substring(0, DIGITS);
  }

  Optional<Path> find(String key) {
    try {
      for (Path file : isPrivate() ? libraries() : List.<Path>of()) {
        if (file.getFileName().toString().startsWith(key) && file.equals(place(key, file))) {
          return Optional.of(file);
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty(); // There is no cache yet, or another process has just pruned it.
    }
  }

  /** Returns the library's copy in the cache, or the library itself where there can be none. */
  Path keep(String key, Path library) {
    try {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      if (!isPrivate()) {
        return library;
      }
      prune();
      Path draft = Files.createTempFile(folder, "draft", null);
      try {
        Files.copy(library, draft, StandardCopyOption.REPLACE_EXISTING);
        return Files.move(draft, place(key, library), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      return library;
    }
  }

  /** Whoever can write here can run code as this user. */
  private boolean isPrivate() throws IOException {
    PosixFileAttributes attributes = Files.readAttributes(folder, PosixFileAttributes.class);
    return folder.isAbsolute()
        && attributes.owner().equals(Tool.inScratch(Files::getOwner))
        && Collections.disjoint(
            attributes.permissions(),
            List.of(PosixFilePermission.GROUP_WRITE, PosixFilePermission.OTHERS_WRITE));
  }

  private Path place(String key, Path library) throws IOException {
    return folder.resolve(key + "-" + digest(Files.readAllBytes(library)) + ".so");
  }

  private List<Path> libraries() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(
              file -> file.getFileName().toString().matches("\\p{XDigit}{32}-\\p{XDigit}{32}\\.so"))
          .toList();
    }
  }

  private void prune() throws IOException {
    Map<Path, Long> ages = Maps.toMap(libraries(), file -> -file.toFile().lastModified());
    for (Path old :
        ages.keySet().stream().sorted(Comparator.comparing(ages::get)).skip(MOST_FILES).toList()) {
      Files.deleteIfExists(old);
    }
  }
}
