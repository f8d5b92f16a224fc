package dev.widetrail.framework.internal.c;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Some statements whose indices are kept apart, so that a run of like stanzas prints as a loop. */
final class Stanza {
  private final StringBuilder template = new StringBuilder();
  private final List<Integer> indices = new ArrayList<>();

  /** Adds a statement with a {@code %s} for each index. */
  void add(String statement, int... values) {
    template.append(statement).append('\n');
    IntStream.of(values).forEach(indices::add);
  }

  /** A function's body. */
  static String print(List<Stanza> stanzas) {
    StringBuilder text = new StringBuilder();
    int first = 0;
    while (first < stanzas.size()) {
      Stanza start = stanzas.get(first);
      int count = 1;
      while (first + count < stanzas.size()
          && start.leadsTo(stanzas.get(first + 1), stanzas.get(first + count), count)) {
        count++;
      }
      if (count == 1) {
        text.append(start.lines("  ", k -> start.indices.get(k).toString()));
      } else {
        Stanza second = stanzas.get(first + 1);
        text.append("  for (int i = 0; i < " + count + "; i++) {\n");
        text.append(
            start.lines("    ", k -> progression(start.indices.get(k), start.stride(second, k))));
        text.append("  }\n");
      }
      first += count;
    }
    return text.toString();
  }

  /** Whether {@code later} is what so many strides towards {@code second} make of this. */
  private boolean leadsTo(Stanza second, Stanza later, int strides) {
    return template.compareTo(later.template) == 0
        && IntStream.range(0, indices.size())
            .allMatch(k -> stride(later, k) == strides * stride(second, k));
  }

  private int stride(Stanza other, int k) {
    return other.indices.get(k) - indices.get(k);
  }

  private static String progression(int start, int stride) {
    return start
        + (stride < 0 ? " - " : " + ")
        + (Math.abs(stride) == 1 ? "i" : Math.abs(stride) + " * i");
  }

  private String lines(String indent, IntFunction<String> index) {
    return template
        .toString()
        .formatted(IntStream.range(0, indices.size()).mapToObj(index).toArray())
        .lines()
        .map(line -> indent + line + "\n")
        .collect(joining());
  }
}
