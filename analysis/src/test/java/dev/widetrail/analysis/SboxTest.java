package dev.widetrail.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.widetrail.framework.Sbox;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SboxTest {
  @Test
  void tablesFollowTheirDefinitions() {
    int[] table = new Random(1).ints(32, 0, 32).toArray();
    int[][] differences = new int[32][32];
    int[][] biases = new int[32][32];
    for (int a = 0; a < 32; a++) {
      for (int b = 0; b < 32; b++) {
        biases[a][b] = -16;
        for (int x = 0; x < 32; x++) {
          differences[a][b] += (table[x] ^ table[x ^ a]) == b ? 1 : 0;
          biases[a][b] += Integer.bitCount((a & x) ^ (b & table[x])) % 2 == 0 ? 1 : 0;
        }
      }
    }
    SboxProperties properties = SboxProperties.of(Sbox.of(table));
    assertThat(properties.differenceTable()).isDeepEqualTo(differences);
    assertThat(properties.linearTable()).isDeepEqualTo(biases);
  }

  @ParameterizedTest
  @CsvSource({
    "c56b90ad3ef84712, 4, 4, 3, 0",
    "cad3ebf789150246, 4, 4, 3, 4",
    "01367452, 2, 2, 2, 2",
    "0123456789abcdef, 16, 0, 1, 16",
    "5555555555555555, 16, 0, 0, 1",
    "0001, 2, 1, 2, 1"
  })
  void figures(String table, int uniformity, int nonlinearity, int degree, int fixedPoints) {
    SboxProperties properties = SboxProperties.of(SboxText.parse(table, "test"));
    assertThat(properties.differentialUniformity()).isEqualTo(uniformity);
    assertThat(properties.nonlinearity()).isEqualTo(nonlinearity);
    assertThat(properties.degree()).isEqualTo(degree);
    assertThat(properties.fixedPoints()).hasSize(fixedPoints);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C56B90AD3EF84712",
        "0xC56B90AD3EF84712",
        "sbox = \"c56b90ad3ef84712\"",
        "0c05060b09000a0d030e0f0804070102",
        "c 5 6 b 9 0 a d 3 e f 8 4 7 1 2",
        "S = c 5 6 b 9 0 a d 3 e f 8 4 7 1 2",
        "0c 05 06 0b 09 00 0a 0d 03 0e 0f 08 04 07 01 02",
        "12;5;6;11\n9;0;10;13\n3;14;15;8\n4;7;1;2\n",
        "12 05 06 11 09 00 10 13 03 14 15 08 04 07 01 02",
        "[12,5,6,11,9,0,10,13,3,14,15,8,4,7,1,2,]",
        "sage: S = SBox([12,5,6,11,9,0,10,13,3,14,15,8,4,7,1,2])",
        "SBox(12,5,6,11,9,0,10,13,3,14,15,8,4,7,1,2) # 16 entries",
        "#include <stdint.h>\n/* 4 bits,\n a = 1 */ static const uint8_t s4[16] =\n{0xCu, 5, 6, 0xB,"
            + " 9, 0, 0xA, 0xD, // 0 to 7\n 3, 0xE, 0xF, 8, 4, 7, 1, 2};",
        "byte[] S = new byte[] {(byte) 0xc,5,6,11,9,0,10,13,3,14,15,8,4,7,1,2};",
        "const S: [u8; 16] = [12,5,6,11,9,0,10,13,3,14,15,8,4,7,1,2];",
        "var s = [16]byte{12,5,6,11,9,0,10,13,3,14,15,8,4,7,1,2}",
        "1100 0101 0110 1011 1001 0000 1010 1101 0011 1110 1111 1000 0100 0111 0001 0010",
        "x 0 1 2 3 4 5 6 7 8 9 A B C D E F\nS[x] C 5 6 B 9 0 A D 3 E F 8 4 7 1 2",
        "|x|0|1|2|3|4|5|6|7|\n|-|-|\n|S(x)|c|5|6|b|9|0|a|d|\n|x|8|9|a|b|c|d|e|f|\n|S(x)|3|e|f|8|4|7|1|2|",
        "\\begin{tabular}{c|*{16}{c}}\n$x$&0&1&2&3&4&5&6&7&8&9&a&b&c&d&e&f\\\\ \\hline\n"
            + "$S(x)$&\\texttt{c}&5&6&b&9&0&a&d&3&e&f&8&4&7&1&2\n\\end{tabular}",
        "input,output\n0,12\n1,5\n2,6\n3,11\n4,9\n5,0\n6,10\n7,13\n8,3\n9,14\n10,15\n11,8\n12,4\n13,7"
            + "\n14,1\n15,2",
        "{0: 12, 1: 5, 2: 6, 3: 11, 4: 9, 5: 0, 6: 10, 7: 13, 8: 3, 9: 14, 10: 15, 11: 8, 12: 4,"
            + " 13: 7, 14: 1, 15: 2}"
      })
  void readsWhatPeoplePaste(String text) {
    assertThat(SboxText.parse(text, "test")).isEqualTo(TestDesigns.PRESENT);
  }

  @Test
  void readsAGridWithOrWithoutItsEdges() {
    int[] table = new Random(2).ints(256, 0, 256).toArray();
    IntFunction<String> row = r -> sixteen(c -> "%02x".formatted(table[16 * r + c]), " ");
    String header = sixteen("%x"::formatted, " ") + "\n";
    for (String text :
        new String[] {
          sixteen(row, "\n"),
          sixteen(row, "\n").replace(" ", ""),
          header + sixteen(row, "\n"),
          header + sixteen(r -> "%x ".formatted(r) + row.apply(r), "\n"),
          sixteen("%02x"::formatted, "\t")
              + "\n"
              + sixteen(r -> "%x0 | ".formatted(r) + row.apply(r), "\n"),
          sixteen("x%x"::formatted, ",")
              + "\n"
              + sixteen(r -> "%xx,".formatted(r) + row.apply(r), "\n")
        }) {
      assertThat(SboxText.parse(text, "test").table()).as(text).isEqualTo(table);
    }
  }

  private static String sixteen(IntFunction<String> part, String separator) {
    return IntStream.range(0, 16).mapToObj(part).collect(joining(separator));
  }

  @Test
  void aListThatStartsByCountingLosesNothing() {
    assertThat(SboxText.parse("{0,1,2,3,\n3,2,1,0}", "test").table()).hasSize(8);
    assertThat(SboxText.parse("0 1 2 3\n7 6 5 4", "test").table()).hasSize(8);
    assertThat(SboxText.parse("0 1 2 3\n7 6 5 4\n8 9 a b\nf e d c", "test").table()).hasSize(16);
    assertThat(SboxText.parse("0 3\n1 2", "test").table()).containsExactly(0, 3, 1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "// nothing | holds no numbers",
        "0,1,2 | has 3 entries",
        "0,1,2,4 | maps 3 to '4'",
        "0,1,2,99999999999999999999 | is too large",
        "1,2,3,4 | count from 0",
        "0,1,-2,3 | line 1: '-2' is not a number",
        "0,1,2.0,3 | '2.0' is not a number",
        "c56b90ad3ef8471 | 15 digits",
        "0001030607040502 | could be 16 entries",
        "s = {0,1,2,3}; t = {3,2,1,0}; | more than one",
        "00 01 02 03 04 05 06 07 08 09 10 11 12 13 14 15 00 01 02 03 04 05 06 07 08 09 10 11 12 13 14"
            + " 15 | decimal or hex"
      })
  void refusesWithTheCause(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SboxText.parse(text, "test"))
        .withMessageContaining(message);
  }
}
