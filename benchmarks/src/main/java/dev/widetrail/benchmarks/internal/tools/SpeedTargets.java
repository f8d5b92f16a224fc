package dev.widetrail.benchmarks.internal.tools;

import static dev.widetrail.framework.Engine.BITSLICED;
import static dev.widetrail.framework.Engine.TABLE;

import dev.widetrail.benchmarks.Direction;
import dev.widetrail.benchmarks.Race;
import dev.widetrail.benchmarks.internal.timing.Job;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Prints the engines' speeds beside {@code AESEngine}'s. The arguments are the number of forks, and
 * a pattern for the rows wanted.
 */
public final class SpeedTargets {
  private SpeedTargets() {}

  public static void main(String[] arguments) {
    int forks = arguments.length == 0 ? Race.DEFAULT_FORKS : Integer.parseInt(arguments[0]);
    Pattern wanted = Pattern.compile(arguments.length > 1 ? arguments[1] : "");
    List<SpeedTable.Row> rows = rows().filter(row -> wanted.matcher(row.label()).find()).toList();
    SpeedTable.print("Design and engine", "Encrypt", "Decrypt", rows, forks);
  }

  private static Stream<SpeedTable.Row> rows() {
    Design aes = Designs.load("aes-128");
    Design dense = Designs.aesLike().withLayer(ManyDesigns.denseLayer(new Random(1)));
    Design involutory = Designs.aesLike().withLayer(Layers.named("anubis"));
    return Stream.of(
        row("`aes-128`, table, block by block", aes, TABLE, Job.Usage.BLOCK_BY_BLOCK),
        row("`aes-128`, bitsliced on vectors", aes, BITSLICED, Job.Usage.BULK),
        row("`aes-128`, native", aes, BITSLICED, Job.Usage.NATIVE),
        row("`aes-128`, bitsliced on `long`", aes, BITSLICED, Job.Usage.LONG_WORDS),
        row("`aes-128`, bitsliced on vectors, CTR", aes, BITSLICED, Job.Usage.CTR),
        row(
            "`aes-like`, a random dense layer, bitsliced on vectors",
            dense,
            BITSLICED,
            Job.Usage.BULK),
        row(
            "`aes-like`, Anubis's involutory layer, bitsliced on vectors",
            involutory,
            BITSLICED,
            Job.Usage.BULK),
        row("`led-64`, bitsliced on vectors", Designs.load("led-64"), BITSLICED, Job.Usage.BULK));
  }

  private static SpeedTable.Row row(String label, Design design, Engine engine, Job.Usage usage) {
    Direction back = usage == Job.Usage.CTR ? Direction.ENCRYPT : Direction.DECRYPT;
    return new SpeedTable.Row(
        label,
        Job.of(design, engine, Direction.ENCRYPT, usage),
        Job.of(design, engine, back, usage));
  }
}
