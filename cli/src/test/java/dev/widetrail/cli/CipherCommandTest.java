package dev.widetrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.modes.CTRModeCipher;
import org.bouncycastle.crypto.modes.SICBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CipherCommandTest {
  private static final String KEY = "000102030405060708090a0b0c0d0e0f";
  private static final KeyParameter SECRET = new KeyParameter(HexFormat.of().parseHex(KEY));

  private static Run pipe(byte[] input, String line) {
    return Run.withInput(input, line.split(" ", -1));
  }

  private static byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    new Random(count).nextBytes(bytes);
    return bytes;
  }

  private static byte[] aes(byte[] in) {
    MultiBlockCipher aes = AESEngine.newInstance();
    aes.init(true, SECRET);
    byte[] out = new byte[in.length / 16 * 16];
    aes.processBlocks(in, 0, in.length / 16, out, 0);
    return out;
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "table", "bitsliced"})
  void turnsHexIntoHex(String engine) {
    String options = " LED-64 --key=0x01:23:45:67:89:AB:CD:EF --engine " + engine + " --hex ";
    assertThat(Run.line("encrypt" + options + "0123456789abcdef").out)
        .isEqualTo("a003551e3893fc58\n");
    assertThat(Run.line("decrypt" + options + "a003551e3893fc58 --json").json().toString())
        .isEqualTo("{\"plaintext\":\"0123456789abcdef\"}");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 128 * 1024, 300_000})
  void streamsEcb(int length) {
    Run run = pipe(bytes(length), "encrypt aes-128 --engine table --key " + KEY);
    assertThat(run.bytes).isEqualTo(aes(bytes(length)));
    assertThat(run.status).isZero();
    assertThat(run.err).isEmpty();
  }

  @Test
  void streamsCtrOfAnyLength() {
    String iv = "00000000000000ffffffffffffffff00";
    byte[] expected = bytes(140_001);
    CTRModeCipher sic = SICBlockCipher.newInstance(AESEngine.newInstance());
    sic.init(true, new ParametersWithIV(SECRET, HexFormat.of().parseHex(iv)));
    sic.processBytes(expected, 0, expected.length, expected, 0);
    Run run = pipe(bytes(140_001), "decrypt aes-128 --mode ctr --key " + KEY + " --iv " + iv);
    assertThat(run.bytes).isEqualTo(expected);
    assertThat(run.err).isEmpty();
  }

  @Test
  void saysHowMuchWasWrittenBeforeAPartialBlock() {
    String line = "encrypt aes-128 --engine table --key " + KEY;
    pipe(bytes(17), line).assertRefused("1 of 16", "Nothing was written");
    Run run = pipe(bytes(200_005), line);
    assertThat(run.status).isEqualTo(2);
    assertThat(run.bytes).isEqualTo(aes(bytes(200_005)));
    assertThat(run.err).contains("5 of 16", "200000 bytes were written");
  }

  @Test
  void stopsWhenAShortIvRunsOutAndWarnsWhenAWholeOneComesRound() {
    String line = "encrypt toy --engine table --key 1234 --mode ctr --iv ";
    Run stopped = pipe(new byte[200_000], line + "00");
    assertThat(stopped.status).isEqualTo(2);
    assertThat(stopped.err).contains("runs out after 512 bytes", "512 bytes were written");
    assertThat(pipe(new byte[131_072], line + "0000").err).isEmpty();
    Run repeated = pipe(new byte[400_000], line + "0000");
    assertThat(repeated.err).containsOnlyOnce("repeats every 131072 bytes");
    assertThat(Arrays.copyOfRange(repeated.bytes, 131_072, 131_072 + 512)).isEqualTo(stopped.bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "aes-128 --key 5ec7, 'has 16 bits, but aes-128 needs 128'",
    "toy --key 5ec7g, character 5",
    "toy --key 5ec70, two for each byte",
    "toy --key 00 5ec7, after --key",
    "toy --key 0000 --kye=5ec7, did you mean '--key'",
    "toy --kye 5ec7, --key",
    "toy --iv --key=5ec7, --iv",
    "5ec7 --key toy, DESIGN",
    "toy --key 5ec7 --hex 000000, whole blocks",
    "toy --key 5ec7 --iv 0000, --mode ctr",
    "toy --key 5ec7 --mode ctr, needs --iv",
    "toy --key 5ec7 --mode ctr --iv 000000, IV of 1 to 2 bytes",
    "toy --key 5ec7 --json, --hex",
    "toy --key 5ec7 --layer -, both the layer and the data",
    "toy --key 5ec7 --field 0x13, need --layer",
    "toy --key 5ec7 --rounds 0, 1 to 1024"
  })
  void refusesWithTheCauseButNotTheKey(String arguments, String cause) {
    Run run = Run.line("encrypt " + arguments);
    run.assertRefused(cause);
    assertThat(run.err).doesNotContain("5ec7");
  }
}
