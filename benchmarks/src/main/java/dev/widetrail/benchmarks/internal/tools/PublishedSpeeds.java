package dev.widetrail.benchmarks.internal.tools;

import dev.widetrail.benchmarks.Direction;
import dev.widetrail.benchmarks.Race;
import dev.widetrail.benchmarks.internal.timing.Job;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.stream.Stream;

/** Prints how fast the named designs encrypt; without arguments, the published ciphers. */
public final class PublishedSpeeds {
  private PublishedSpeeds() {}

  public static void main(String[] arguments) {
    // Of Rijndael, one variant for each block size: the others differ only in their rounds.
    Stream<String> names =
        arguments.length > 0
            ? Stream.of(arguments)
            : Designs.names().stream()
                .filter(
                    name -> name.matches("(?!rijndael|toy|.*-like).*|rijndael-(?!128)(\\d+)-\\1"));
    SpeedTable.print(
        "Cipher",
        "Table",
        "Bitsliced",
        names.map(PublishedSpeeds::row).toList(),
        Race.DEFAULT_FORKS);
  }

  private static SpeedTable.Row row(String name) {
    Design design = Designs.load(name);
    return new SpeedTable.Row(
        "`%s`, %s rounds".formatted(name, design.rounds()),
        Job.of(design, Engine.TABLE, Direction.ENCRYPT),
        Job.of(design, Engine.BITSLICED, Direction.ENCRYPT));
  }
}
