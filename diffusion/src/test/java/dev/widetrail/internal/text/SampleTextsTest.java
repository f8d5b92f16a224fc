package dev.widetrail.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SampleTextsTest {
  private static final Field BYTES = Field.binary(0x11b);
  private static final ReadOptions IN_BYTES = ReadOptions.NONE.withField(BYTES);
  private static final int[] PRESENT = {12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2};

  static Stream<Arguments> matrices() throws IOException {
    return samples("matrices.txt");
  }

  static Stream<Arguments> tables() throws IOException {
    return samples("tables.txt");
  }

  private static Stream<Arguments> samples(String file) throws IOException {
    String text =
        Resources.toString(Resources.getResource(SampleTextsTest.class, file), UTF_8)
            .replace("ROWS", "2 3 1 1\n1 2 3 1\n1 1 2 3\n3 1 1 2")
            .replace("NESTED", "[[2,3,1,1],[1,2,3,1],[1,1,2,3],[3,1,1,2]]")
            .replace("FLAT", "2,3,1,1, 1,2,3,1, 1,1,2,3, 3,1,1,2")
            .replace(
                "PMATRIX",
                "\\begin{pmatrix} 2&3&1&1 \\\\ 1&2&3&1 \\\\\n1&1&2&3 \\\\ 3&1&1&2 \\end{pmatrix}")
            .replace("LIST", "12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2")
            .replace("DIGITS", "c 5 6 b 9 0 a d 3 e f 8 4 7 1 2")
            .replace("INPUTS", "0 1 2 3 4 5 6 7 8 9 a b c d e f");
    return Splitter.on("\n=== ")
        .splitToStream(text)
        .skip(1)
        .map(sample -> arguments(Splitter.on('\n').limit(2).splitToList(sample).toArray()));
  }

  @ParameterizedTest
  @MethodSource
  void matrices(String heading, String text) {
    check(
        heading,
        Matrix.circulant(BYTES, 2, 3, 1, 1),
        warnings -> Layers.parse(text, IN_BYTES.withWarnings(warnings)).matrix());
  }

  @ParameterizedTest
  @MethodSource
  void tables(String heading, String text) {
    check(heading, PRESENT, warnings -> TableReader.read(text, "test", warnings));
  }

  private static void check(
      String heading, Object expected, Function<Consumer<String>, Object> read) {
    List<String> warnings = new ArrayList<>();
    String cause = heading.substring(heading.indexOf(' ') + 1);
    if (heading.startsWith("refuses")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> read.apply(warnings::add))
          .withMessageContaining(cause);
      return;
    }
    assertThat(read.apply(warnings::add)).isEqualTo(expected);
    if (heading.startsWith("warns")) {
      assertThat(warnings).singleElement().asString().contains(cause);
    } else {
      assertThat(warnings).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 a2; a2 a3 | 0x11b | write a^2 for the power",
        "1 z2; z2 1 | 0x11b | not as a power",
        "1 a^51; 1 1 | 0x11b | not primitive",
        "1 α^3; 1 1 | 0x11b | not primitive",
        "1 α^51; 1 1 | 0x11d | ''",
        "01 a2; a2 a3 | 0x11b | ''",
        "1 a2; b3 1 | 0x11b | ''",
        "1 a^3; a 1 | 0x11b | ''"
      })
  void aSecondMeaningGetsAWarning(String text, String field, String cause) {
    List<String> warnings = new ArrayList<>();
    Layers.parse(text, ReadOptions.NONE.withField(Field.parse(field)).withWarnings(warnings::add));
    assertThat(warnings)
        .hasSize(cause.isEmpty() ? 0 : 1)
        .allMatch(warning -> warning.contains(cause));
  }

  @Test
  void rowMasksStartWithBitZero() {
    List<String> warnings = new ArrayList<>();
    assertThat(
            Layers.parse(
                "uint8_t rows[4] = {0xd, 0x1, 0x6, 0x5};",
                ReadOptions.NONE.withWarnings(warnings::add)))
        .isEqualTo(Layers.named("skinny"));
    assertThat(warnings).singleElement().asString().contains("bit 0 in the first column");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Layers.load("{0x2,0x3,0x1,0x1,0x1,0x2,0x3,0x1,0x1,0x1,0x2,0x3,0x3,0x1,0x1,0x2}"))
        .withMessageContaining("needs a field");
  }

  @Test
  void indexedEntriesThatAreLeftOutAreZero() {
    assertThat(Layers.parse("Matrix(2, 2, {(1,2) = a+1, (2,1) = 1})", IN_BYTES).matrix().toArray())
        .isDeepEqualTo(new long[][] {{0, 3}, {1, 0}});
  }

  @Test
  void aTableMayHaveAnyLength() {
    assertThat(TableReader.read("[[0, 4, 2], [3, 1, 5]]", "test"))
        .containsExactly(0, 4, 2, 3, 1, 5);
    assertThat(TableReader.read("[[0, 4], [1, 5], [2, 6], [3, 7]]", "test"))
        .containsExactly(0, 4, 1, 5, 2, 6, 3, 7);
    assertThat(TableReader.read("042315", "test")).containsExactly(0, 4, 2, 3, 1, 5);
    assertThat(TableReader.read("1 2 300", "test")).containsExactly(1, 2, 300);
  }

  @Test
  void cyclesLeaveTheOtherPointsInPlace() {
    assertThat(TableReader.read("(0 1)(2 5)", "test")).containsExactly(1, 0, 5, 3, 4, 2, 6, 7);
    assertThat(TableReader.read("(0)(1 2)(3)", "test")).containsExactly(0, 2, 1, 3);
    assertThat(TableReader.read("(0 1 2)(3)", "test")).containsExactly(1, 2, 0, 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TableReader.read("(0 2 1 3)", "test"))
        .withMessageContaining("not as cycles");
  }
}
