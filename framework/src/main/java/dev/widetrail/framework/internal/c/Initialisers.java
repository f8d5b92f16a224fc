package dev.widetrail.framework.internal.c;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of C arrays. */
final class Initialisers {
  private Initialisers() {}

  /** Numbers in braces, sixteen to a line. */
  static String numbers(IntStream values) {
    List<String> all = values.mapToObj(Integer::toString).toList();
    return all.size() <= 16
        ? "{" + String.join(", ", all) + "}"
        : lines(Lists.partition(all, 16).stream().map(line -> String.join(", ", line)));
  }

  /** Items in braces, one to a line. */
  static String lines(Stream<String> items) {
    return items.map(item -> item.replace("\n", "\n  ")).collect(joining(",\n  ", "{\n  ", "}"));
  }
}
