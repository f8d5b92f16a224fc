package dev.widetrail.ciphers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One slip at a time, in a file that works. */
class FormatTwoTest {
  @TempDir Path folder;

  private static String example() throws IOException {
    return Files.readString(Path.of("..", "examples", "simplified-aes.toml"));
  }

  @Test
  void theExamplePassesItsVectorAndAnotherOfItsAuthors() throws IOException {
    DesignFile file = DesignFile.parse(example());

    assertThat(file.check()).isEqualTo(new VectorCheck(1, List.of()));
    assertThat(VectorFiles.check(file.design(), "Key: 4af5\nIn: d728\nOut: 24ec", "text").passed())
        .isEqualTo(1);
    assertThat(DesignFile.parse(example().replace("0738", "0739")).check().failures().get(0).line())
        .isEqualTo(24);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "key-bits|keybits|line 4|did you mean 'key-bits'",
        "format = 2|format = 1|line 4|needs the line format = 2",
        "cell-bits|cellbits|line 5|did you mean 'cell-bits'",
        "cell-bits = 4|cell-bits = 5|line 5|4",
        "[0, 3, 2, 1]|[1, 4, 3, 2]|line 7|count from 0",
        "[0, 3, 2, 1]|[0, 3, 3, 1]|line 7|not a bijection",
        "[4, 1]]|[1, 4]]|line 8|singular",
        "`  permute`|`  permutate`|line 7|no step uses the permutation",
        "mix unless last|mix unless lst|line 14|did you mean 'last'",
        "mix unless last|mix if K == 0|line 14|'K' has no value here",
        "`K{2..3} ^= K{0..1}`|`K{2..3} ^= K{0..2}`|line 16|12 bits stands where one of 8",
        "`K{2..3} ^= K{0..1}`|`K{2..4} ^= k`|line 16|no cell 4",
        "`K{2..3} ^= K{0..1}`|`key = K`|line 16|cannot be changed",
        "`K{2..3} ^= K{0..1}`|`K = state`|line 16|not read",
        "`K{2..3} ^= K{0..1}`|`K = K & key`|line 16|must be a constant",
        "`K{2..3} ^= K{0..1}`|`sbox^-1`|line 16|one layer of S-boxes",
        "rounds = 2|rounds = 3|line 15|RCON has the entries 0 to 1",
        "rounds = 2|rounds = 1025|line 3|1 to 1024",
        "RCON = |Rcon = |line 20|nothing uses 'Rcon'",
        "ciphertext =|cyphertext =|line 24|did you mean 'ciphertext'",
        "`\"a73b\"`|`\"a7\"`|line 24|needs 16"
      })
  void aSlipGetsItsLineAndItsCause(String right, String wrong, String line, String cause)
      throws IOException {
    String text = example().replace(right, wrong);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> DesignFile.parse(text))
        .withMessageStartingWith(line + ":")
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spin = 'spin'", "spin = 'more 999999999 times'\nmore = 'K = K <<< 1'"})
  void aScheduleWithoutEndIsRefused(String procedures) throws IOException {
    String text =
        example()
            .replace("\"state ^= K\"]", "\"spin\"]")
            .replace("[constants]", "[procedures]\n" + procedures + "\n[constants]");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> DesignFile.parse(text))
        .withMessageContaining("the limit");
  }

  @Test
  void aRepeatedKeyIsBlamedOnItsOwnLine() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> DesignFile.parse("base = 'toy'\nrounds = 3\nrounds = 4\n\n# later\nname = 'x'\n"))
        .withMessageStartingWith("line 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'c56b90ad3ef84712'",
        "'C56B 90AD 3EF8 4712'",
        "'box.txt'",
        "[[12, 5, 6, 11], [9, 0, 10, 13], [3, 14, 15, 8], [4, 7, 1, 2]]"
      })
  void anSboxComesInAnyFormThatTheCommandsTake(String sbox) throws IOException {
    Files.writeString(
        folder.resolve("box.txt"),
        "S = {0xC,0x5,0x6,0xB,0x9,0x0,0xA,0xD,0x3,0xE,0xF,0x8,0x4,0x7,0x1,0x2};");

    assertThat(
            Designs.read(
                    Files.writeString(
                        folder.resolve("d.toml"), "base = 'midori-64'\nsbox = " + sbox))
                .sbox(0))
        .isEqualTo(Sboxes.named("present"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'0a5fe4b193c67d28'",
        "'moves.txt'",
        "[[0, 10, 5, 15], [14, 4, 11, 1], [9, 3, 12, 6], [7, 13, 2, 8]]"
      })
  void soDoesAPermutation(String permutation) throws IOException {
    int[] midori = Designs.named("midori-64").permutation();
    Files.writeString(folder.resolve("moves.txt"), Arrays.toString(midori));
    DesignFile file =
        DesignFile.read(
            Files.writeString(
                folder.resolve("d.toml"), "base = 'led-like'\npermutation = " + permutation));

    assertThat(file.design().permutation()).isEqualTo(midori);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void aPermutationNumberedByRowsKeepsItsMeaningButDrawsAWarning() {
    int[] asInThePaper = {0, 1, 2, 3, 7, 4, 5, 6, 10, 11, 8, 9, 13, 14, 15, 12};
    DesignFile file =
        DesignFile.parse("base = 'skinny-64-64'\npermutation = " + Arrays.toString(asInThePaper));

    assertThat(file.design().permutation()).isEqualTo(asInThePaper);
    assertThat(file.warnings())
        .singleElement()
        .asString()
        .contains("along the rows", Arrays.toString(Designs.named("skinny-64-64").permutation()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "KEYSIZE=16\n\nPT=6f6b\n\nI=1\nKEY=a73b\nCT=0738\n\nI=2\nKEY=A73B\nCT=0738",
        "[S-AES]\nKey = a73b\nIn = 6f6b\nOut = 0738\n\nIn = 6f6b\nOut = 0738",
        "[DECRYPT]\nKey: a73b\nInput: 0738\nOutput: 6f6b\nPlain text: d728\nkey: 4af5\nCipher text: 24ec"
      })
  void knownAnswersComeInTheCommonLayouts(String text) throws IOException {
    assertThat(VectorFiles.check(DesignFile.parse(example()).design(), text, "text"))
        .isEqualTo(new VectorCheck(2, List.of()));
  }
}
