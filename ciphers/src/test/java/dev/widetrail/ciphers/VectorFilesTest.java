package dev.widetrail.ciphers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.widetrail.ciphers.TestVector.Step;
import dev.widetrail.ciphers.VectorCheck.Failure;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorFilesTest {
  private static final Design TOY = Fixtures.design("toy");

  @Test
  void checksWhatItWrites() {
    List<TestVector> vectors = TestVector.generate(TOY, 5, 3, 7);
    assertThat(vectors).doesNotHaveDuplicates().isEqualTo(TestVector.generate(TOY, 5, 3, 7));
    for (String text :
        List.of(VectorFiles.write(TOY, vectors), VectorFiles.writeWithSteps(TOY, vectors))) {
      assertThat(VectorFiles.check(TOY, text, "v")).isEqualTo(new VectorCheck(10, List.of()));
      assertThat(VectorFiles.check(TOY.withRounds(7), text, "v").failed()).isEqualTo(10);
    }
  }

  @Test
  void reportsTheLineOfAWrongVector() {
    String text =
        """
        [Decrypt]\r
        key=0x0000000000000000\r
        Ciphertext = 39C2 4010 03A0 C798  # from the paper
        PLAINTEXT = 0000000000000000
        COUNT = 1
        KEY = 0123456789abcdef
        CIPHERTEXT = a003551e3893fc58
        PLAINTEXT = 0123456789abcdee
        """;
    Failure failure =
        new Failure(5, Engine.REFERENCE, false, "0123456789abcdee", "0123456789abcdef");
    assertThat(VectorFiles.check(Fixtures.design("led-64"), text, "v"))
        .isEqualTo(new VectorCheck(1, List.of(failure)));
  }

  @Test
  void stepsAreThoseOfFips197AppendixB() {
    TestVector vector =
        new TestVector(
            "2b7e151628aed2a6abf7158809cf4f3c",
            "3243f6a8885a308d313198a2e0370734",
            "3925841d02dc09fbdc118597196a0b32");
    List<Step> steps = vector.steps(Fixtures.design("aes-128"));
    assertThat(steps.stream().map(Step::value))
        .hasSize(2 + 9 * 5 + 4)
        .startsWith(
            vector.key(),
            "193de3bea0f4e22b9ac68d2ae9f84808",
            "d42711aee0bf98f1b8b45de51e415230",
            "d4bf5d30e0b452aeb84111f11e2798e5",
            "046681e5e0cb199a48f8d37a2806264c",
            "a0fafe1788542cb123a339392a6c7605",
            "a49c7ff2689f352b6b5bea43026a5049")
        .endsWith(vector.ciphertext());
    assertThat(vector + " " + steps).doesNotContain(vector.key());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [ENCRYPT]                                    | holds no vectors
          COUNT = 0;KEY = 5ec7;PLAINTEXT = 0000        | starts on line 1 has no CIPHERTEXT
          COUNT = 0;KEY = 5ec7;COUNT = 1               | line 3: the vector that starts on line 1
          KEY = 5ec7;KEY = 5ec7                        | has no PLAINTEXT or CIPHERTEXT
          KEY = 5ec700                                 | line 1: KEY has 24 bits, but toy needs 16
          KEY = 5ec7z                                  | character 5
          KEY 5ec7                                     | line 1: expected
          KEY = 5ec7;IV = 0000                         | only ECB
          KEY = 5ec7;PLAINTEXT = 00;CIPHERTEXT = 00    | whole blocks
          KEY = 5ec7;PLAINTEXT = ;CIPHERTEXT =         | whole blocks
          KEY = 5ec7;PLAINTEXT = 0000;CIPHERTEXT = 00  | but the ciphertext has 2
          ;# widetrail vectors, format 2               | later widetrail
          ;# AESVS MCT test data for ECB               | Monte Carlo
          """)
  void refusesWithTheCauseButNotTheKey(String lines, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VectorFiles.check(TOY, lines.replace(';', '\n'), "v.rsp"))
        .withMessageContainingAll("v.rsp", cause)
        .withMessageNotContaining("5ec7");
  }
}
