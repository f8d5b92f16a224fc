package dev.widetrail.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Holds the code to what was released: the record in {@code src/test/resources/released}. */
class ReleasedTest {
  private static final Path RECORD = Path.of("src", "test", "resources", "released");

  @Test
  void everySignatureStays() throws IOException {
    Map<String, List<String>> released =
        Files.readAllLines(RECORD.resolve("api.txt")).stream()
            .map(line -> line.split(": ", 2))
            .collect(groupingBy(parts -> parts[0], mapping(parts -> parts[1], toList())));

    SoftAssertions softly = new SoftAssertions();
    released.forEach(
        (type, members) -> {
          List<String> now = javap(type);
          softly.assertThat(now).as(type).anyMatch(line -> line.matches("public .*\\{"));
          softly
              .assertThat(Lists.transform(now, ReleasedTest::plain))
              .as(type)
              .containsAll(members);
          softly
              .assertThat(
                  now.stream()
                      .filter(line -> line.matches("public abstract .*;"))
                      .map(ReleasedTest::plain))
              .as("what a user's implementation of %s must have", type)
              .isSubsetOf(members);
        });
    softly.assertAll();
  }

  private static List<String> javap(String type) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(out, out, "-public", "-cp", System.getProperty("java.class.path"), type);
    return text.toString().lines().map(String::strip).toList();
  }

  private static String plain(String signature) {
    return signature.replaceAll("\\b(final|abstract|default) ", "");
  }

  @Test
  void everyOptionStays() throws IOException {
    for (String line : Files.readAllLines(RECORD.resolve("options.txt"))) {
      List<String> words = Splitter.on(' ').splitToList(line);
      assertThat(Run.of(words.get(0), "--help").out)
          .as(line)
          .containsPattern("(?m)^ {2,6}(-\\S+, )*" + words.get(1) + "[\\[=, \\n]");
    }
  }

  @TestFactory
  Stream<DynamicTest> storedFilesAndCallsGiveTheirKeysAndValues() throws IOException {
    return calls(false);
  }

  @TestFactory
  @EnabledIfSystemProperty(named = "timed", matches = "true")
  Stream<DynamicTest> soDoTheCallsThatTakeTime() throws IOException {
    return calls(true);
  }

  private static Stream<DynamicTest> calls(boolean timed) throws IOException {
    return Streams.stream(new ObjectMapper().readTree(RECORD.resolve("calls.json").toFile()))
        .filter(call -> isTimed(texts(call.get("arguments"))) == timed)
        .map(call -> DynamicTest.dynamicTest(call.get("arguments").toString(), () -> check(call)));
  }

  private static boolean isTimed(List<String> arguments) {
    return switch (arguments.get(0)) {
      case "bench", "compare" -> !arguments.contains("--no-bench");
      case "search" -> !arguments.contains("--merge");
      default -> false;
    };
  }

  private static void check(JsonNode call) {
    Stream<String> arguments =
        texts(call.get("arguments")).stream()
            .map(
                word ->
                    word.contains(".") ? RECORD.resolve("files").resolve(word).toString() : word);
    JsonNode json =
        Run.of(Stream.concat(arguments, Stream.of("--json")).toArray(String[]::new)).json();

    assertThat(keys(json, "")).containsAll(texts(call.get("keys")));
    call.get("values")
        .forEachEntry((key, value) -> assertThat(json.get(key)).as(key).isEqualTo(value));
  }

  private static Stream<String> keys(JsonNode json, String path) {
    if (json.isArray()) {
      return Streams.stream(json).flatMap(element -> keys(element, path + "[]"));
    }
    return json.propertyStream()
        .flatMap(
            entry ->
                Stream.concat(
                    Stream.of(path + "." + entry.getKey()),
                    keys(entry.getValue(), path + "." + entry.getKey())));
  }

  private static List<String> texts(JsonNode array) {
    return Streams.stream(array).map(JsonNode::asText).toList();
  }
}
