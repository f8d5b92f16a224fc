package dev.widetrail.benchmarks.internal;

import static dev.widetrail.benchmarks.Direction.DECRYPT;
import static dev.widetrail.benchmarks.Direction.ENCRYPT;
import static dev.widetrail.framework.Engine.BITSLICED;
import static dev.widetrail.framework.Engine.TABLE;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.widetrail.benchmarks.Bench;
import dev.widetrail.benchmarks.Fork;
import dev.widetrail.benchmarks.Speed;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Prints the engines' speeds as ratios to {@code AESEngine}. The arguments are the forks for each
 * figure, and a pattern for the rows wanted.
 */
public final class SpeedTargets {
  private record Row(String label, Design design, Engine engine, Bench bench) {}

  private SpeedTargets() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    int forks = arguments.length == 0 ? 3 : Integer.parseInt(arguments[0]);
    String wanted = arguments.length > 1 ? arguments[1] : "";
    List<Row> rows =
        rows().stream().filter(row -> row.label().matches(".*(" + wanted + ").*")).toList();
    List<Fork> baseline = new ArrayList<>();
    ListMultimap<Row, Fork> encrypting = ArrayListMultimap.create();
    ListMultimap<Row, Fork> decrypting = ArrayListMultimap.create();
    for (int turn = 0; turn < forks; turn++) {
      baseline.add(Bench.jmh().baseline());
      for (Row row : rows) {
        encrypting.put(row, row.bench().time(row.design(), row.engine(), ENCRYPT));
        decrypting.put(row, row.bench().time(row.design(), row.engine(), DECRYPT));
      }
    }
    Speed unit = Speed.of(baseline);
    System.out.printf("%s; %s. AESEngine: %s MB/s.%n%n", Host.cpu(), Host.jvm(), text(unit));
    System.out.println(
        "| Design and engine | Word bits | Encrypt, MB/s | Decrypt, MB/s | Encrypt ÷ AESEngine | Decrypt ÷ encrypt |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    for (Row row : rows) {
      Speed encrypt = Speed.of(encrypting.get(row));
      Speed decrypt = Speed.of(decrypting.get(row));
      System.out.printf(
          "| %s | %s | %s | %s | %.2f | %.2f |%n",
          row.label(),
          row.engine() == TABLE ? "" : encrypting.get(row).get(0).machine().vectorBits(),
          text(encrypt),
          text(decrypt),
          encrypt.mbPerSecond() / unit.mbPerSecond(),
          decrypt.mbPerSecond() / encrypt.mbPerSecond());
    }
  }

  private static List<Row> rows() {
    Design aes = Designs.load("aes-128");
    Design dense = Designs.aesLike().withLayer(ManyDesigns.denseLayer(new Random(1)));
    Design involutory = Designs.aesLike().withLayer(Layers.named("anubis"));
    return List.of(
        new Row("`aes-128`, table, block by block", aes, TABLE, new Forks("blockByBlock", true)),
        new Row("`aes-128`, bitsliced on vectors", aes, BITSLICED, Bench.jmh()),
        new Row("`aes-128`, bitsliced on `long`", aes, BITSLICED, new Forks("bulk", false)),
        new Row("`aes-128`, bitsliced on vectors, CTR", aes, BITSLICED, new Forks("ctr", true)),
        new Row(
            "`aes-like`, a random dense layer, bitsliced on vectors",
            dense,
            BITSLICED,
            Bench.jmh()),
        new Row(
            "`aes-like`, Anubis's involutory layer, bitsliced on vectors",
            involutory,
            BITSLICED,
            Bench.jmh()),
        new Row("`led-64`, bitsliced on vectors", Designs.load("led-64"), BITSLICED, Bench.jmh()));
  }

  static String text(Speed speed) {
    return "%.0f ± %.0f%s"
        .formatted(
            speed.mbPerSecond(), Math.ceil(speed.error()), speed.steady() ? "" : " (not steady)");
  }
}
