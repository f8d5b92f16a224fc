package dev.widetrail.framework.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.widetrail.diffusion.Layers;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 + 2 * 3; 7",
        "7 / 2 % 2; 1",
        "(0 - 1) % 4; 3",
        "0x81 <<< 1; 3",
        "0x81 >>> 1 + 1; 96",
        "0x81 << 1; 2",
        "~0x0f; 240",
        "0b1 || 0b10 ^ 0b11; 5",
        "0xf0 & 0x3c | 0x01; 49",
        "0xb4[7..4]; 11",
        "0xb4[4..7]; 11",
        "0xb4[0, 2, 7]; 3",
        "0xb4[1..7 by 2]; 12",
        "bits(4, 0x1234); 4",
        "2 <= 2 and 3 > 4 or 1 != 2; 1",
        "2 < 2; 0",
        "0x0f ⊕ 0x03; 12"
      })
  void meansWhatTheManualSays(String formula, int value) {
    assertThat(Formula.parse(formula).list(1)).containsExactly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 || 0b1; has no width", "0b11 ^ 4; does not fit 2 bits", "0xf[4]; no bit 4",
            "0xff[0..7 by 2]; steps of 2", "1 / 0; divisor", "j; did you mean 'i'",
        "012; not a number", "(1; expected ')'", "1 2; expected an operator", "1 $ 2; no meaning",
            "pie(1); did you mean 'pi'", "1 << 99999; too large"
      })
  void saysWhatIsWrong(String formula, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Formula.parse(formula).list(1))
        .withMessageContaining(reason);
  }

  @Test
  void aLayerMustBeLinear() {
    assertThat(
            Formula.parse("x <<< 4 ^ x <<< 8 ^ x <<< 12")
                .layer(4, 4, Numbering.BY_COLUMNS)
                .matrix())
        .isEqualTo(Layers.named("midori").toBinary(4));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Formula.parse("x ^ 1").layer(4, 4, Numbering.BY_COLUMNS))
        .withMessageContaining("linear");
  }

  @Test
  void piAgreesWithBlowfishWhoseTablesAreItsDigits() {
    // P[0], P[17], and the first and the last entry of the first S-box.
    assertThat(IntStream.of(0, 17, 18, 273).map(i -> Pi.word(i, 32).intValue()))
        .containsExactly(0x243f6a88, 0x8979fb1b, 0xd1310ba6, 0x6e85076a);
  }
}
