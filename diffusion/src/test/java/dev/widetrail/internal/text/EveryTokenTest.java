package dev.widetrail.internal.text;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.ReadOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random data reads back from every form, and nothing that is added to it vanishes in silence. */
class EveryTokenTest {
  private static final ReadOptions OPTIONS = ReadOptions.NONE.withField(Field.binary(0x11d));
  private static final int TRIALS = Integer.getInteger("trials", 6);

  /** Marks where a stray may go: anywhere but in a name, a declaration, a label or a comment. */
  private static final String GAP = "¦";

  private static final ImmutableList<String> OPERATORS =
      ImmutableList.of("+ I", "+ 77", "* 3", "3 *", "^2", "/ 3", "+", "-", "⊕ 77");

  /** A sign alone does not change a power in characteristic 2. */
  private static final Pattern SIGNED_POWER = Pattern.compile("[\\[}&\\n] *[-+] +(?:a|\\\\alpha)");

  private final Random random = new Random(13);

  @Test
  void matrices() {
    for (int trial = 0; trial < TRIALS; trial++) {
      int n = 3 + trial % 3;
      int[] m = random.ints((long) n * n, 2, 256).toArray();
      // One entry shows that bare hex is hex, and is no power of a.
      m[0] = 0xbc;
      IntFunction<String> decimal = i -> "" + m[i];
      IntFunction<String> hex = i -> "0x%02x".formatted(m[i]);
      String nested = grid(n, n, decimal, "[", ", ", "]", ",\n");
      List<String> forms =
          List.of(
              grid(n, n, decimal, "", " ", "", "\n"),
              grid(n, n, decimal, "", " ", "", "; "),
              "Table 2: my matrix\n" + grid(n, n, i -> "%02X".formatted(m[i]), "", "\t", "", "\n"),
              grid(n, n, decimal, "", ";", "", "\n"),
              grid(n, n, i -> "%02xh".formatted(m[i]), "| ", " | ", " |", "\n"),
              ","
                  + list(n, j -> "c" + j, ",").replace(GAP, "")
                  + "\n"
                  + list(n, i -> "r" + i + "," + list(n, j -> decimal.apply(i * n + j), ","), "\n"),
              "%s %s\n".formatted(n, n) + grid(n, n, decimal, "", " ", "", "\n"),
              "¦[" + nested + "]¦",
              "M = ¦np.array(¦[" + nested + "]¦, dtype=np.uint8)¦",
              "M = ¦Matrix(F, %s, %s, [%s])¦".formatted(n, n, list(n * n, decimal, ", ")),
              "M = ¦[" + grid(n, n, decimal, "", " ", "", "; ") + "]¦;",
              grid(
                  n, n, i -> OPTIONS.field().orElseThrow().toPolynomial(m[i]), "[", " ", "]", "\n"),
              "const uint8_t M[%s][%s] = ¦{\n%s}¦;"
                  .formatted(n, n, grid(n, n, hex, "{", ", ", "}", ",\n")),
              "const M: [u8; %s] = ¦[%s]¦;".formatted(n * n, list(n * n, hex, ", ")),
              "const M: [[Felt; %s]; %s] = ¦[%s]¦;"
                  .formatted(
                      n, n, grid(n, n, i -> "Felt::new(" + m[i] + ")", "[", ", ", "]", ",\n")),
              "M = ¦\\begin{pmatrix}"
                  + grid(
                      n,
                      n,
                      i -> "\\alpha^{%s}".formatted(OPTIONS.field().orElseThrow().log(m[i])),
                      "",
                      " & ",
                      "",
                      " \\\\\n")
                  + "\\end{pmatrix}¦",
              "¦Matrix(%s, %s, {%s})¦"
                  .formatted(
                      n,
                      n,
                      shuffled(
                          n * n,
                          i -> "(%s, %s) = ¦%s".formatted(i / n + 1, i % n + 1, m[i]),
                          ", ")),
              "{\"matrix\": [" + nested + "]}");
      forms.forEach(form -> check(form, m, n, EveryTokenTest::matrix));
      int[] circulant =
          IntStream.range(0, n * n).map(i -> m[Math.floorMod(i - i / n, n)]).toArray();
      check("¦circ(" + list(n, decimal, ",") + ")¦", circulant, n, EveryTokenTest::matrix);
    }
  }

  @Test
  void tables() {
    for (int trial = 0; trial < TRIALS; trial++) {
      int bits = trial == 1 ? 8 : 4 + trial % 3 / 2;
      int n = 1 << bits;
      int[] s = IntStream.range(0, n).toArray();
      Collections.shuffle(Ints.asList(s), random);
      int width = bits == 8 ? 16 : 4;
      IntFunction<String> decimal = x -> "" + s[x];
      IntFunction<String> hex = x -> "%x".formatted(s[x]);
      IntFunction<String> binary = v -> Integer.toBinaryString(n + v).substring(1);
      String digits = Arrays.stream(s).mapToObj("%02x"::formatted).collect(joining());
      List<String> forms =
          List.of(
              list(n, decimal, ","),
              list(n, x -> binary.apply(s[x]), " "),
              list(n, x -> hex.apply(x) + "_x", " "),
              list(n, x -> "0%Xh".formatted(s[x]), ", "),
              "¦" + digits + "¦",
              "mine,¦" + digits + "¦",
              "S = ¦b\"" + digits.replaceAll("..", "\\\\x$0") + "\"¦",
              "Table 1: my S-box\n" + grid(n / width, width, hex, "", " ", "", "\n"),
              "XX "
                  + list(width, "%x"::formatted, " ")
                  + "\n"
                  + list(
                      n / width,
                      r ->
                          "%02x ".formatted(r * width)
                              + list(width, c -> hex.apply(r * width + c), " "),
                      "\n"),
              "x " + list(n, "%x"::formatted, " ") + "\nS(x) " + list(n, hex, " "),
              "S = ¦SBox(¦[" + list(n, decimal, ", ") + "]¦)¦",
              "S = ¦[" + grid(n / width, width, decimal, "[", ", ", "]", ",\n") + "]¦",
              "static final byte[] S = ¦{" + list(n, x -> "" + (byte) s[x], ", ") + "}¦;",
              "{\"name\": \"mine\", \"sbox\": ¦[" + list(n, decimal, ", ") + "]¦}",
              "S = ¦{" + shuffled(n, x -> x + ": ¦" + s[x], ", ") + "}¦",
              "S = ¦[" + shuffled(n, x -> "(¦%s, %s¦)".formatted(x, s[x]), ", ") + "]¦",
              "x,S(x)\n" + shuffled(n, x -> x + "¦," + s[x], "\n"),
              shuffled(
                  n,
                  x -> String.join(" ", (binary.apply(x) + binary.apply(s[x])).split("", 2 * bits)),
                  "\n"),
              "case (a)\n"
                  + shuffled(n, x -> "%s'h%x: b = ¦%s'h%x¦;".formatted(bits, x, bits, s[x]), "\n")
                  + "\nendcase",
              "case a is\n"
                  + shuffled(
                      n,
                      x -> "when \"%s\" => b <= ¦x\"%X\"¦;".formatted(binary.apply(x), s[x]),
                      "\n")
                  + "\nend case;",
              "constant T : rom := ¦(" + list(n, x -> "x\"%X\"".formatted(s[x]), ", ") + ")¦;",
              cycles(s));
      forms.forEach(
          form ->
              check(form, s, width, (text, warnings) -> TableReader.read(text, "test", warnings)));
    }
  }

  private void check(
      String form, int[] data, int width, BiFunction<String, Consumer<String>, int[]> reader) {
    String clean = form.replace(GAP, "");
    List<String> warnings = new ArrayList<>();
    assertThat(reader.apply(clean, warnings::add)).as(clean).isEqualTo(data);
    assertThat(warnings).as(clean).isEmpty();

    List<Integer> gaps =
        Pattern.compile(GAP).matcher(form).results().map(MatchResult::start).toList();
    List<String> spoilt = new ArrayList<>();
    String row = random.ints(width, 6, 16).mapToObj(Integer::toString).collect(joining(" "));
    for (String stray : Lists.asList("77", row, OPERATORS.toArray(String[]::new))) {
      for (int gap :
          List.of(random.nextBoolean() ? 0 : gaps.size() - 1, random.nextInt(gaps.size()))) {
        int at = gaps.get(gap);
        spoilt.add(form.substring(0, at) + " " + stray + " " + form.substring(at));
      }
    }
    for (String line : List.of("77", row, "[" + row + "]", "T = [" + row + "]", "+ I", "* 3")) {
      spoilt.addAll(List.of(line + "\n" + form, form + "\n" + line, form + "\n\n" + line));
    }
    String betweenRows = GAP + "\n" + GAP;
    if (form.contains(betweenRows)) {
      spoilt.add(form.replaceFirst(betweenRows, "\nand then 77\n"));
    }
    List<String> silent = new ArrayList<>();
    for (String marked : spoilt) {
      String text = marked.replace(GAP, "");
      warnings.clear();
      int[] read;
      try {
        read = reader.apply(text, warnings::add);
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal).as(text).isExactlyInstanceOf(IllegalArgumentException.class);
        continue;
      }
      if (warnings.isEmpty() && Arrays.equals(read, data) && !SIGNED_POWER.matcher(text).find()) {
        silent.add(text);
      }
    }
    assertThat(silent).isEmpty();
  }

  private static int[] matrix(String text, Consumer<String> warnings) {
    long[][] rows = Layers.parse(text, OPTIONS.withWarnings(warnings)).matrix().toArray();
    return Arrays.stream(rows).flatMapToLong(Arrays::stream).mapToInt(Math::toIntExact).toArray();
  }

  private static String list(int size, IntFunction<String> item, String separator) {
    return IntStream.range(0, size)
        .mapToObj(i -> GAP + item.apply(i) + GAP)
        .collect(joining(separator));
  }

  private String shuffled(int size, IntFunction<String> item, String separator) {
    int[] order = IntStream.range(0, size).toArray();
    Collections.shuffle(Ints.asList(order), random);
    return list(size, i -> item.apply(order[i]), separator);
  }

  private static String grid(
      int rows,
      int width,
      IntFunction<String> entry,
      String open,
      String comma,
      String close,
      String between) {
    return list(
        rows, i -> open + list(width, j -> entry.apply(i * width + j), comma) + close, between);
  }

  private static String cycles(int[] table) {
    StringBuilder text = new StringBuilder(GAP);
    boolean[] seen = new boolean[table.length];
    for (int start = 0; start < table.length; start++) {
      List<String> cycle = new ArrayList<>();
      for (int x = start; !seen[x]; x = table[x]) {
        seen[x] = true;
        cycle.add(GAP + x);
      }
      text.append(cycle.isEmpty() ? "" : "(" + String.join(" ", cycle) + ")" + GAP);
    }
    // A single cycle needs a second bracket to be told from a table.
    return text.indexOf(")") == text.lastIndexOf(")") ? text + "()" : text.toString();
  }
}
