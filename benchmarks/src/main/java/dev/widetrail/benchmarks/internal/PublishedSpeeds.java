package dev.widetrail.benchmarks.internal;

import static dev.widetrail.benchmarks.Direction.ENCRYPT;

import dev.widetrail.benchmarks.Bench;
import dev.widetrail.benchmarks.Fork;
import dev.widetrail.benchmarks.Speed;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.List;
import java.util.Locale;

/** Prints how fast the named designs encrypt, in one fork each; without arguments, every cipher. */
public final class PublishedSpeeds {
  private PublishedSpeeds() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    Bench bench = Bench.jmh();
    List<String> names =
        arguments.length > 0
            ? List.of(arguments)
            : Designs.names().stream().filter(name -> name.matches(".*\\d")).toList();
    System.out.printf(
        "%s; %s. AESEngine: %s MB/s.%n%n", Host.cpu(), Host.jvm(), text(bench.baseline()));
    System.out.println(
        "| Cipher | Rounds | Table, MB/s | Bitsliced, MB/s | Word bits |\n|---|--:|--:|--:|--:|");
    for (String name : names) {
      Design design = Designs.load(name);
      Fork table = bench.time(design, Engine.TABLE, ENCRYPT);
      Fork bitsliced = bench.time(design, Engine.BITSLICED, ENCRYPT);
      System.out.printf(
          "| `%s` | %d | %s | %s | %d |%n",
          name, design.rounds(), text(table), text(bitsliced), bitsliced.machine().vectorBits());
    }
  }

  private static String text(Fork fork) {
    return SpeedTargets.text(Speed.of(List.of(fork)));
  }
}
