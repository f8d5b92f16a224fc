import static java.nio.charset.StandardCharsets.UTF_8;

import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.benchmarks.Bench;
import dev.widetrail.benchmarks.Direction;
import dev.widetrail.benchmarks.Speed;
import dev.widetrail.ciphers.Sboxes;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.BulkCtr;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;

/**
 * Assembles a 64-bit cipher with a key schedule of its own, then runs, analyses and times it.
 *
 * <pre>java -cp cli/target/widetrail.jar examples/OwnCipher.java [--bench]</pre>
 */
public final class OwnCipher {
  public static void main(String[] arguments) {
    Design design =
        Design.builder("own-cipher")
            .layer(Layers.named("joltik"))
            .columns(4)
            .sbox(Sboxes.named("skinny-4"))
            .permutation(0, 5, 10, 15, 4, 9, 14, 3, 8, 13, 2, 7, 12, 1, 6, 11)
            .rounds(16)
            .keySchedule(128, OwnCipher::roundKeys)
            .build();

    byte[] key = HexFormat.of().parseHex("000102030405060708090a0b0c0d0e0f");
    byte[] text = "attack at dawn".getBytes(UTF_8);
    BulkCtr ctr = new BulkCtr(design.newCipher(Engine.BITSLICED));
    ctr.init(true, new ParametersWithIV(new KeyParameter(key), new byte[8]));
    ctr.processBytes(text, 0, text.length, text, 0);
    System.out.println("encrypted: " + HexFormat.of().formatHex(text));
    ctr.reset();
    ctr.processBytes(text, 0, text.length, text, 0);
    System.out.println("decrypted: " + new String(text, UTF_8));

    int active = TrailAnalysis.of(design).differential().byMatrix(4).orElseThrow();
    System.out.println("active S-boxes in 4 rounds: " + active);

    if (List.of(arguments).contains("--bench")) {
      Speed speed =
          Speed.of(List.of(Bench.jmh().time(design, Engine.BITSLICED, Direction.ENCRYPT)));
      System.out.printf("bitsliced: %.0f +- %.0f MB/s%n", speed.mbPerSecond(), speed.error());
    }
  }

  /** The key's two halves take turns, and cell 0 also takes the number of the round. */
  private static int[][] roundKeys(Design design, byte[] key) {
    int[][] keys = new int[design.rounds() + 1][];
    for (int round = 0; round < keys.length; round++) {
      keys[round] = design.toCells(key, 8 * (round % 2));
      keys[round][0] ^= round % 16;
    }
    return keys;
  }
}
