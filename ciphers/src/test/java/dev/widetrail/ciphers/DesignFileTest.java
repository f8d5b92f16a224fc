package dev.widetrail.ciphers;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignFileTest {
  private static final String FULL =
      """
      format = 1
      name = "my-cipher"
      base = "aes-like"  # a comment
      rounds = 12
      sbox = "skinny-8"
      permutation = [0, 10, 5, 15, 14, 4, 11, 1, 9, 3, 12, 6, 7, 13, 2, 8]

      [layer]
      field = "GF(2^8)/0x1c3"
      matrix = [[2, 3, 1, 1], [1, "a", 0x03, 1], [1, 1, 2, "a+1"], [3, 1, 1, 2]]
      """;

  @TempDir Path folder;

  private Design load(String text) throws IOException {
    return Designs.load(Files.writeString(folder.resolve("mine.toml"), text).toString());
  }

  private static List<TestVector> answers(Design design) {
    return TestVector.generate(design, 4, 1, 0);
  }

  @Test
  void setsEveryPart() throws IOException {
    Design expected =
        Designs.aesLike()
            .withRounds(12)
            .withSbox(Sboxes.named("skinny-8"))
            .withPermutation(Designs.named("midori-64").permutation())
            .withLayer(Layer.of(Matrix.circulant(Field.binary(0x1c3), 2, 3, 1, 1)));
    assertThat(load(FULL).name()).isEqualTo("my-cipher");
    assertThat(answers(load(FULL))).isEqualTo(answers(expected));
  }

  @Test
  void needsOnlyABase() throws IOException {
    Design design = load("Base = 'LED-128'");
    assertThat(design.name()).isEqualTo("mine");
    assertThat(answers(design)).isEqualTo(answers(Designs.named("led-128")));
  }

  @Test
  void theKeyScheduleUsesTheSbox() throws IOException {
    // Under the zero key, round key 1 starts with S(0) ^ 1.
    assertThat(load(FULL).roundKeys(new byte[16])[1]).startsWith(0x65 ^ 1, 0x65);
  }

  @Test
  void readsWhatIsSavedOnWindowsOrPasted() throws IOException {
    List<TestVector> expected = answers(load(FULL));
    String windows = FULL.replace("\n", "\r\n");
    assertThat(answers(load("\uFEFF" + windows))).isEqualTo(expected);
    assertThat(answers(load("```toml\n" + FULL + "```\n"))).isEqualTo(expected);
    Path wide = Files.writeString(folder.resolve("wide.toml"), windows, UTF_16);
    assertThat(answers(Designs.read(wide))).isEqualTo(expected);
  }

  @Test
  void findsALayerBesideTheFile() throws IOException {
    Files.createDirectory(folder.resolve("layers"));
    Files.writeString(folder.resolve("layers/two.txt"), "field: GF(2^4)/0x13\n3 2\n2 3\n");
    for (String path : List.of("\"layers/two.txt\"", "'layers\\two.txt'")) {
      Design design = load("base = 'led-like'\npermutation = [0, 2, 1, 3]\nlayer = " + path);
      assertThat(design.layer().matrix()).isEqualTo(Matrix.circulant(Field.binary(0x13), 3, 2));
      assertThat(design.permutation()).containsExactly(0, 2, 1, 3);
    }
  }

  @Test
  void takesEveryFormOfLayer() throws IOException {
    String table = "base = 'toy'\n[layer]\n";
    assertThat(load(table + "field = 0x11b\nmatrix = 'circ(2,3,1,1)'").layer())
        .isEqualTo(Layers.named("aes"));
    String lower = "matrix = [[1,0,0,0],[1,1,0,0],[0,0,1,0],[0,0,0,1]]\n";
    assertThat(load(table + lower + "transpose = true").layer().matrix().get(0, 1)).isOne();
    assertThat(load(table + lower + "cell-bits = 2").rows()).isEqualTo(2);
  }

  @Test
  void keepsItsOtherPartsUnderAnotherLayer() throws IOException {
    Design design =
        load("base = 'led-like'\nrounds = 5\nsbox = 'skinny-4'\nlayer = 'midori'")
            .withLayer(Fixtures.vandermonde(0x13, 6));
    assertThat(design.sbox(0)).isEqualTo(Sboxes.named("skinny-4"));
    assertThat(design.toString()).startsWith("mine (144-bit block, 5 rounds");
    assertThat(design.keyBits()).isEqualTo(144);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          rounds = 3                                    | needs a base
          base = 'aes-lik'                              | did you mean 'aes-like'
          field: GF(2)                                  | matrix file
          format: 1;field: GF(2)                        | matrix file
          base = 'toy';layer = 'aes';[layer]            | each key once
          base = 3                                      | base must be text in quotes, not 3
          base = toy                                    | line 1, near 'base = toy'
          base = \u201ctoy\u201d                        | curly quotes
          base = 'toy';round = 3                        | key 'round'; did you mean 'rounds'
          base = 'toy';rounds = 3;rounds = 4            | each key once
          base = 'toy';rounds = 3;Rounds = 4            | 'rounds' is given twice
          base = 'toy';format = 3;tweak = 1             | format 3 needs a later
          base = 'toy';format = 0                       | format must be 1
          base = 'toy';rounds = 1025                    | from 1 to 1024, not 1025
          base = 'toy';rounds = 4294967306              | not 4294967306
          base = 'toy';rounds = 2.5                     | not 2.5
          base = 'toy';sbox = 'presnt'                  | did you mean 'present'
          base = 'toy';sbox = 'aes'                     | 8 bits
          base = 'toy';sbox = [0, 1]                    | sbox has 2 entries, but this design needs 16
          base = 'toy';sbox = [0,0,2,3,4,5,6,7,8,9,10,11,12,13,14,15] | not a bijection
          base = 'toy';permutation = [1, 2, 3, 4]       | count from 0
          base = 'toy';permutation = [0, 1, 1, 2]       | entries 1 and 2 are both 1
          base = 'toy';layer = 'midory'                 | did you mean 'midori'
          base = 'toy';layer = 'gone.txt'               | no file
          base = 'toy';layer = "a\\new.txt"             | write a path with /
          base = 'toy';layer = "a\\my.txt"              | write a path with /
          base = 'toy';[layer];matrix = [[1,1],[1,1]]   | singular
          base = 'toy';[layer];matrix = [[1,2],[2,1]]   | needs a field
          base = 'toy';[layer];matrix = [[1,0],[1]]     | row 2 of the matrix has 1 entries
          base = 'toy';[layer];matrix = [1,0,0,1]       | a list of rows
          base = 'toy';[layer];field = '0x13'           | needs a matrix
          base = 'toy';[layer];cell_bits = 4            | did you mean 'cell-bits'
          base = 'toy';[layer];rounds = 4               | move it above
          base = 'toy';[layer];field = 0x13;matrix = [[1,16],[0,1]] | row 1, column 2
          """)
  void refusesWithTheCause(String lines, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> load(lines.replace(';', '\n')))
        .withMessageContainingAll("mine.toml: ", cause);
  }
}
