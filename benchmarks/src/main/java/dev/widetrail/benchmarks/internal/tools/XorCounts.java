package dev.widetrail.benchmarks.internal.tools;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.diffusion.circuit.XorOptimiser;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Prints our XOR counts beside the published ones. The arguments are the seconds for each layer (45
 * if left out), the names of the layers (all if left out), and {@code --full} to go on past the
 * best known count. It exits with 1 if a count is above Paar's or Boyar and Peralta's.
 */
public final class XorCounts {
  /** Counts from the literature on straight-line programs, for one column. */
  private record Published(
      String name,
      int width,
      int paar,
      @Nullable Integer boyarPeralta,
      @Nullable Integer bestKnown) {
    int heuristic() {
      return boyarPeralta == null ? paar : Math.min(paar, boyarPeralta);
    }
  }

  private static final ImmutableList<Published> PUBLISHED =
      ImmutableList.of(
          new Published("aes", 8, 108, 97, 88),
          new Published("anubis", 8, 121, 106, 96),
          new Published("clefia-m1", 8, 121, 111, 103),
          new Published("twofish", 8, 151, 129, 110),
          new Published("khazad", 8, 488, 507, 366),
          new Published("whirlpool", 8, 481, 465, 425),
          new Published("groestl", 8, 493, 475, 410),
          new Published("joltik", 4, 52, 48, 43),
          new Published("small-aes", 4, 52, 47, 42),
          new Published("led", 4, 60, null, null),
          new Published("midori", 4, 24, 24, 24),
          new Published("skinny", 4, 12, null, null));

  private static final String ROW = "%-10s %5s %5s %5s %13s %10s %10s %5s %5s %7s%n";

  private XorCounts() {}

  public static void main(String[] arguments) {
    try {
      System.exit(run(List.of(arguments), System.out) ? 0 : 1);
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  /** Prints the table, and says whether every count matches the published heuristics. */
  static boolean run(List<String> arguments, PrintStream out) {
    double seconds = 45;
    boolean full = false;
    List<Published> chosen = new ArrayList<>();
    for (String argument : arguments) {
      Double number = Doubles.tryParse(argument);
      if (number != null) {
        checkArgument(number > 0, "the seconds must be more than 0, not %s", argument);
        seconds = number;
      } else if (argument.equals("--full")) {
        full = true;
      } else {
        chosen.add(published(argument));
      }
    }
    XorOptimiser optimiser = XorOptimiser.within(Duration.ofMillis((long) (1000 * seconds)));
    out.printf(
        ROW,
        "layer",
        "width",
        "naive",
        "Paar",
        "Boyar-Peralta",
        "best known",
        "fixed work",
        "timed",
        "depth",
        "seconds");
    boolean matched = true;
    for (Published row : chosen.isEmpty() ? PUBLISHED : chosen) {
      int goal = full || row.bestKnown() == null ? 0 : row.bestKnown();
      matched &= measure(row, optimiser.withGoal(goal), out) <= row.heuristic();
    }
    return matched;
  }

  private static Published published(String name) {
    List<String> names = PUBLISHED.stream().map(Published::name).toList();
    checkArgument(
        names.contains(name), "expected seconds, --full or one of %s, not '%s'", names, name);
    return PUBLISHED.get(names.indexOf(name));
  }

  private static int measure(Published row, XorOptimiser optimiser, PrintStream out) {
    Layer layer = Layers.named(row.name());
    long start = System.nanoTime();
    XorCircuit timed = optimiser.optimise(layer, row.width());
    double seconds = (System.nanoTime() - start) / 1e9;
    out.printf(
        ROW,
        row.name(),
        row.width(),
        timed.naiveXors(),
        row.paar(),
        Objects.toString(row.boyarPeralta(), "-"),
        Objects.toString(row.bestKnown(), "-"),
        XorCircuit.of(layer, row.width()).xors(),
        timed.xors(),
        timed.depth(),
        String.format(Locale.ROOT, "%.1f", seconds));
    return timed.xors();
  }
}
