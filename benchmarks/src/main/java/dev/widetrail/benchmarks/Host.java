package dev.widetrail.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Describes the machine that this process and its forks run on. */
final class Host {
  private Host() {}

  static String jvm() {
    return System.getProperty("java.vm.name") + " " + Runtime.version();
  }

  static String cpu() {
    int cores = Runtime.getRuntime().availableProcessors();
    return model().orElse(System.getProperty("os.arch"))
        + ", "
        + cores
        + (cores == 1 ? " core" : " cores");
  }

  private static Optional<String> model() {
    String system = System.getProperty("os.name", "");
    try {
      if (system.startsWith("Windows")) {
        return Optional.ofNullable(System.getenv("PROCESSOR_IDENTIFIER"));
      }
      if (system.startsWith("Mac")) {
        Process sysctl = new ProcessBuilder("sysctl", "-n", "machdep.cpu.brand_string").start();
        return sysctl.inputReader(StandardCharsets.UTF_8).lines().findFirst();
      }
      try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
        return lines
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst();
      }
    } catch (IOException unknown) {
      return Optional.empty();
    }
  }
}
