package dev.widetrail.framework.internal.cc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import dev.widetrail.internal.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The machine's C compiler, as {@code CC} and {@code CFLAGS} in the environment choose it. */
public final class CCompiler {
  private static final Duration TO_ANSWER = Duration.ofSeconds(20);
  private static final Duration TO_COMPILE = Duration.ofMinutes(3);
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private final Tool tool;
  private final List<String> flags;
  private final LibraryCache cache;

  /**
   * Its predefined macros, which name its version and every feature of the processor that it will
   * use.
   */
  private final List<String> macros;

  /**
   * @throws Tool.Failure if there is no compiler, or it does not answer
   */
  public CCompiler(Map<String, String> environment) {
    List<String> command = WORDS.splitToList(environment.getOrDefault("CC", ""));
    String name = command.isEmpty() ? "cc" : command.get(0);
    if (System.getProperty("os.name").startsWith("Windows")) {
      throw new Tool.Failure(
          "the native engine needs Linux or macOS; the other engines work everywhere");
    }
    this.tool =
        Tool.find(name)
            .orElseThrow(
                () ->
                    new Tool.Failure(
                        "the native engine needs a C compiler, and there is no '%s'. Install GCC or Clang, or name one in CC; the other engines need none"
                            .formatted(name)));
    boolean x86 = System.getProperty("os.arch").matches("amd64|x86_64");
    this.flags =
        Streams.concat(
                command.stream().skip(1),
                Stream.of("-O2", "-fPIC"),
                x86 ? Stream.of("-march=native") : Stream.empty(),
                WORDS.splitToStream(environment.getOrDefault("CFLAGS", "")))
            .toList();
    this.macros =
        Tool.inScratch(folder -> run(folder, TO_ANSWER, "", "-dM", "-E")).lines().sorted().toList();
    this.cache = new LibraryCache(environment);
  }

  /** Loads the library of some source, which is compiled unless the cache has it. */
  <T> T load(String source, Function<Path, T> loader) {
    String key =
        LibraryCache.digest(
            List.of(source, tool.file().toString(), flags, macros).toString().getBytes(UTF_8));
    return cache
        .find(key)
        .map(loader)
        .orElseGet(
            () ->
                Tool.inScratch(
                    folder -> {
                      run(folder, TO_COMPILE, source, "-shared", "-o", "library");
                      return loader.apply(cache.keep(key, folder.resolve("library")));
                    }));
  }

  private String run(Path folder, Duration limit, String source, String... more)
      throws IOException {
    Files.writeString(folder.resolve("source.c"), source);
    return tool.run(
        folder,
        limit,
        Streams.concat(flags.stream(), Stream.of("source.c"), Stream.of(more)).toList());
  }

  /** Such as {@code GCC 12.2.0, -O2 -fPIC -march=native, 256-bit vectors}. */
  @Override
  public String toString() {
    String version = macro("__VERSION__").orElse("").replace("\"", "");
    int bits =
        macro("CIPHER_VECTOR_BITS")
            .map(Ints::tryParse)
            .orElse(
                macro("__AVX512F__").isPresent() ? 512 : macro("__AVX2__").isPresent() ? 256 : 128);
    return "%s, %s, %s-bit vectors"
        .formatted(
            macro("__clang__").isPresent() ? version : "GCC " + version,
            String.join(" ", flags),
            bits);
  }

  private Optional<String> macro(String name) {
    String start = "#define " + name + " ";
    return macros.stream()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .map(line -> line.substring(start.length()));
  }
}
