package dev.widetrail.ciphers.internal.file;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import dev.widetrail.internal.Suggestions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * TOML as a tree whose keys are in lower case, but for the user's own names, and its values with
 * messages that name the key.
 */
final class Toml {
  private static final int LONGEST_QUOTE = 40;
  private static final CharMatcher CURLY_QUOTES = CharMatcher.anyOf("\u2018\u2019\u201c\u201d");

  /** Pasted text has these in place of spaces. */
  private static final CharMatcher ODD_SPACES = CharMatcher.anyOf("\u00a0\u2009\u202f\u3000");

  private static final Pattern CODE_FENCE = Pattern.compile("(?m)^```\\w*$");

  private Toml() {}

  static JsonNode parse(String text) {
    String plain = CODE_FENCE.matcher(ODD_SPACES.replaceFrom(text, ' ')).replaceAll("");
    try (JsonParser parser = new TomlFactory().createParser(plain)) {
      parser.nextToken();
      return tree(parser, false, true);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(explain(e, plain.lines().toList()), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Builds the tree without an {@code ObjectMapper}, which is slow to load. */
  private static JsonNode tree(JsonParser parser, boolean ofNames, boolean top) throws IOException {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        ObjectNode table = nodes.objectNode();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key =
              ofNames ? parser.currentName() : parser.currentName().toLowerCase(Locale.ROOT);
          parser.nextToken();
          checkArgument(
              table.replace(
                      key, tree(parser, top && DesignKeys.TABLES_OF_NAMES.contains(key), false))
                  == null,
              "'%s' is given twice",
              key);
        }
        yield table;
      }
      case START_ARRAY -> {
        ArrayNode list = nodes.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          list.add(tree(parser, false, false));
        }
        yield list;
      }
      case VALUE_NUMBER_INT -> nodes.numberNode(parser.getBigIntegerValue());
      case VALUE_NUMBER_FLOAT -> nodes.numberNode(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> nodes.booleanNode(parser.getBooleanValue());
      default -> nodes.textNode(parser.getText());
    };
  }

  private static String explain(JsonProcessingException e, List<String> lines) {
    JsonLocation place = e.getLocation();
    String reason = Ascii.truncate(e.getOriginalMessage(), 2 * LONGEST_QUOTE, "...");
    if (place == null || place.getLineNr() < 1 || lines.isEmpty()) {
      return "not valid TOML: " + reason;
    }
    int noticed = Math.min(place.getLineNr(), lines.size());
    // The parser notices a repeated key only after its value and any blank lines.
    int number =
        reason.contains("Duplicate") ? new KeyLines(lines).firstRepeat().orElse(noticed) : noticed;
    String line = lines.get(number - 1).strip();
    return "line %s, near '%s', is not valid TOML (%s); %s"
        .formatted(
            number, Ascii.truncate(line, LONGEST_QUOTE, "..."), reason, advice(line, reason));
  }

  private static String advice(String line, String reason) {
    if (reason.contains("Duplicate")
        || reason.contains("redefined")
        || reason.contains("existing")) {
      return "give each key once";
    } else if (line.matches("field:.*|format: *\\d+")) {
      return "if this is a matrix file, give it as the layer of a design such as aes-like";
    } else if (CURLY_QUOTES.matchesAnyOf(line)) {
      return "replace the curly quotes by straight ones";
    } else if (line.contains("\\")) {
      return "write a path with / in place of \\";
    }
    return "write key = value, with text in \"quotes\", lists as [1, 2, 3] and hex as 0x0b";
  }

  static void checkKeys(JsonNode table, ImmutableList<String> known, String where) {
    table.fieldNames().forEachRemaining(key -> checkKey(key, known, where));
  }

  static void checkKey(String key, ImmutableList<String> known, String where) {
    checkArgument(
        known.contains(key),
        "unknown key '%s'%s; did you mean '%s'? The keys are %s",
        Ascii.truncate(key, LONGEST_QUOTE, "..."),
        where,
        Suggestions.nearest(key, known),
        String.join(", ", known));
  }

  /** Refuses a value unless it {@code fits} what was {@code expected}. */
  static void expect(boolean fits, JsonNode value, String what, String expected) {
    if (!fits) {
      throw new IllegalArgumentException(
          "%s must be %s, not %s"
              .formatted(what, expected, Ascii.truncate(value.toString(), LONGEST_QUOTE, "...")));
    }
  }

  /** One line of text. A control character is nearly always a backslash that TOML has read. */
  static String line(JsonNode value, String what) {
    expect(value.isTextual() && !value.textValue().isBlank(), value, what, "text in quotes");
    expect(
        CharMatcher.javaIsoControl().matchesNoneOf(value.textValue()),
        value,
        what,
        "one line without control characters (write a path with /)");
    return value.textValue().strip();
  }

  static int integer(JsonNode value, String what, int least, int most) {
    expect(
        value.isIntegralNumber()
            && value.canConvertToInt()
            && value.intValue() >= least
            && value.intValue() <= most,
        value,
        what,
        "a whole number from " + least + " to " + most);
    return value.intValue();
  }

  /** The place of a text among those that a key takes; 0 if the key is missing. */
  static int choice(JsonNode value, String what, String... choices) {
    int index =
        value.isMissingNode()
            ? 0
            : List.of(choices).indexOf(value.asText().toLowerCase(Locale.ROOT));
    expect(index >= 0, value, what, Stream.of(choices).collect(joining("\" or \"", "\"", "\"")));
    return index;
  }
}
