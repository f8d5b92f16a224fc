package dev.widetrail.diffusion.construct.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.Parameter;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parameters as the command line writes them. */
public final class ArgumentText {
  private static final Pattern RELATIVE_TO_ORDER = Pattern.compile("[nN]([+-][0-9]{1,4})?");

  private ArgumentText() {}

  /** Reads the values; without an order, the length of a list gives it. */
  public static Arguments parse(Field field, OptionalInt order, Map<Parameter, String> texts) {
    Map<Parameter, List<String>> lists = new EnumMap<>(Parameter.class);
    texts.forEach((parameter, text) -> lists.put(parameter, split(parameter, text)));
    Arguments arguments = Arguments.of(field, order.orElseGet(() -> impliedOrder(lists)));
    for (Map.Entry<Parameter, List<String>> list : lists.entrySet()) {
      long[] value = new long[list.getValue().size()];
      for (int i = 0; i < value.length; i++) {
        value[i] = number(arguments, list.getKey(), list.getValue().get(i));
      }
      arguments = arguments.withChecked(list.getKey(), value);
    }
    return arguments;
  }

  /** Reads a family followed by options with their values. */
  public static <T> T parse(String text, BiFunction<Family, Arguments, T> make) {
    List<String> words =
        Splitter.on(CharMatcher.whitespace())
            .omitEmptyStrings()
            .trimResults(CharMatcher.anyOf("'\""))
            .splitToList(text);
    checkArgument(
        words.size() % 2 == 1, "'%s' must be a family, then options with one value each", text);
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = 1; i < words.size(); i += 2) {
      checkArgument(
          options.put(words.get(i), words.get(i + 1)) == null, "%s is given twice", words.get(i));
    }
    String field = options.remove("--field");
    if (field == null) {
      throw new IllegalArgumentException("'" + text + "' needs --field, such as --field 0x11b");
    }
    String order = options.remove("--order");
    checkArgument(
        order == null || order.matches("[0-9]{1,9}"), "--order must be a number, not '%s'", order);
    Map<Parameter, String> texts = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      String value = options.remove(parameter.option());
      if (value != null) {
        texts.put(parameter, value);
      }
    }
    checkArgument(options.isEmpty(), "a construction takes no %s", options.keySet());
    OptionalInt given =
        order == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(order));
    return make.apply(Family.parse(words.get(0)), parse(Field.parse(field), given, texts));
  }

  public static String format(Family family, Arguments arguments) {
    StringBuilder text = new StringBuilder(head(family, arguments.field(), arguments.order()));
    for (Parameter parameter : arguments.values().keySet()) {
      long[] value = arguments.list(parameter);
      text.append(' ').append(parameter.option()).append(' ');
      text.append(value.length == 0 ? "none" : numbers(value));
    }
    return text.toString();
  }

  /** The field is its modulus alone where it can be, which needs no quotes in a shell. */
  static String head(Family family, Field field, int order) {
    String name = field.toString();
    String word =
        field.isBinary() && field.degree() > 1
            ? name.substring(name.indexOf('/') + 1)
            : "'" + name + "'";
    return family + " --field " + word + " --order " + order;
  }

  public static String numbers(long... values) {
    return Arrays.stream(values).mapToObj(Long::toUnsignedString).collect(Collectors.joining(","));
  }

  private static List<String> split(Parameter parameter, String text) {
    String bare = text.strip();
    if (bare.matches("\\[.*]|\\(.*\\)|\\{.*}")) {
      bare = bare.substring(1, bare.length() - 1).strip();
    }
    return parameter == Parameter.SKIP && (bare.isEmpty() || Ascii.equalsIgnoreCase(bare, "none"))
        ? List.of()
        : Splitter.on(',').trimResults().splitToList(bare);
  }

  private static int impliedOrder(Map<Parameter, List<String>> lists) {
    return lists.entrySet().stream()
        .filter(list -> list.getKey().isList() && list.getKey() != Parameter.SKIP)
        .mapToInt(list -> list.getValue().size())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the order is missing: give --order N, or a list such as --x or --last-row"));
  }

  private static long number(Arguments arguments, Parameter parameter, String text) {
    if (Arguments.holdsElements(parameter)) {
      try {
        return arguments.field().parseElement(text);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("in " + parameter.option() + ", " + e.getMessage(), e);
      }
    }
    boolean exponent = parameter == Parameter.SKIP || parameter == Parameter.POWER;
    Matcher relative = RELATIVE_TO_ORDER.matcher(CharMatcher.is(' ').removeFrom(text));
    if (exponent && relative.matches()) {
      return arguments.order()
          + (relative.group(1) == null ? 0 : Long.parseLong(relative.group(1)));
    }
    Long number = Longs.tryParse(text);
    if (number == null) {
      throw new IllegalArgumentException(
          "in %s, '%s' is not a whole number below 2^63%s"
              .formatted(
                  parameter.option(), text, exponent ? ", nor a form such as n or n-1" : ""));
    }
    return number;
  }
}
