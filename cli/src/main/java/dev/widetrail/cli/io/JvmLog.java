package dev.widetrail.cli.io;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/** HotSpot logs to standard output. Without the launcher, that is where the results go too. */
final class JvmLog {
  /** The options that a second JVM can be given without touching a file or a port. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "-XX:([+-]\\w+|\\w+=[\\d.]+\\w?)|-X(m[nsx]|ss|share:)\\w+|-verbose.*"
              + "|-Xlog(:[^:]*(:(stdout|stderr)?(:.*)?)?)?");

  private static final String SPOILT =
      "Java prints messages of its own on standard output, among the results; use the widetrail"
          + " launcher, drop the option that causes them, or start with java -Xlog:disable";

  private JvmLog() {}

  /** Refuses {@code exact} results that are spoilt already, and warns of others. */
  static void keepFromResults(boolean exact, PrintStream err) {
    List<String> options =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(HARMLESS.asMatchPredicate())
            .toList();
    if (!exact && options.isEmpty()) {
      return;
    }
    if (printsOnStarting(options)) {
      checkArgument(!exact, SPOILT);
      err.println("widetrail: warning: " + SPOILT);
    }
    if (!options.isEmpty()) {
      configure("output=stdout", "what=all=off");
      configure("output=stderr", "what=all=warning");
    }
  }

  /** What this JVM printed before {@code main} cannot be seen, but its twin's output can. */
  private static boolean printsOnStarting(List<String> options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-XX:-AlwaysPreTouch", "-version"));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    try {
      Process twin = builder.start();
      return twin.getInputStream().readAllBytes().length > 0
          && twin.onExit().join().exitValue() == 0;
    } catch (IOException cannotTell) {
      return false;
    }
  }

  private static void configure(String... arguments) {
    try {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "vmLog",
              new Object[] {arguments},
              new String[] {String[].class.getName()});
    } catch (JMException notHotSpot) {
      // Then there is no such log.
    }
  }
}
