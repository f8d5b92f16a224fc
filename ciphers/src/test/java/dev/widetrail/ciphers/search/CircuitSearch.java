package dev.widetrail.ciphers.search;

import dev.widetrail.ciphers.Sboxes;
import dev.widetrail.ciphers.search.TowerField.Basis;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.SboxCircuit.Gate;
import dev.widetrail.framework.SboxCircuit.Operation;
import dev.widetrail.framework.internal.synthesis.CircuitCost;
import dev.widetrail.framework.internal.synthesis.LocalSearch;
import dev.widetrail.framework.internal.synthesis.SboxSynthesis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints a stored circuit file. The arguments are the file's name, a number of starts and a seed.
 */
public final class CircuitSearch {
  private static final String INVERSE = "-inverse";
  private static final int FIRST_STEPS = 15_000;
  private static final int DERIVATIONS_PER_BASIS = 10;
  private static final double HOT = 0.42;
  private static final double WARM = 0.2;

  private CircuitSearch() {}

  public static void main(String[] args) {
    if (args.length != 3) {
      throw new IllegalArgumentException("usage: CircuitSearch NAME[-inverse] STARTS SEED");
    }
    System.out.print(file(args[0], Integer.parseInt(args[1]), Long.parseLong(args[2])));
  }

  private static String file(String name, int starts, long seed) {
    Sbox named = Sboxes.named(name.replace(INVERSE, ""));
    Sbox sbox = name.endsWith(INVERSE) ? named.inverse() : named;
    Random random = new Random(seed);
    List<SboxCircuit> circuits =
        named.name().equals("aes")
            ? derive(
                name.endsWith(INVERSE)
                    ? TowerField.invertingLast(sbox)
                    : TowerField.invertingFirst(sbox),
                starts,
                random)
            : Collections.nCopies(starts, SboxSynthesis.of(sbox.table()));
    SboxCircuit winner = tournament(circuits, random);
    return "# CircuitSearch %s %s %s\n# %s\n%s"
        .formatted(name, starts, seed, CircuitCost.of(winner), text(winner));
  }

  /** The smallest of several derivations, from the bases with the cheapest linear layers. */
  private static List<SboxCircuit> derive(TowerField tower, int starts, Random random) {
    Map<Basis, Integer> costs =
        TowerField.bases().stream().collect(Collectors.toMap(basis -> basis, tower::outerCost));
    return TowerField.bases().stream()
        .sorted(Comparator.comparing(costs::get))
        .limit((starts + 1) / 2)
        .flatMap(
            basis ->
                Stream.generate(() -> tower.derive(basis, random)).limit(DERIVATIONS_PER_BASIS))
        .sorted(Comparator.comparingInt(SboxCircuit::size))
        .limit(starts)
        .toList();
  }

  /** Each round keeps the better half of the circuits, and gives each twice as many steps. */
  private static SboxCircuit tournament(List<SboxCircuit> starts, Random random) {
    List<SboxCircuit> circuits = starts;
    for (int steps = FIRST_STEPS; ; steps *= 2) {
      List<SboxCircuit> improved = new ArrayList<>();
      for (SboxCircuit circuit : circuits) {
        SboxCircuit explored = LocalSearch.anneal(circuit, steps, HOT, WARM, random.nextLong());
        improved.add(LocalSearch.anneal(explored, steps / 2, WARM, 0, random.nextLong()));
      }
      improved.sort(Comparator.comparing(CircuitCost::of));
      if (improved.size() == 1) {
        return improved.get(0);
      }
      circuits = improved.subList(0, improved.size() / 2);
      System.err.println(
          circuits.size() + " left; the best has " + CircuitCost.of(circuits.get(0)));
    }
  }

  private static String text(SboxCircuit circuit) {
    StringBuilder text = new StringBuilder();
    int signal = circuit.inputs();
    for (Gate gate : circuit.gates()) {
      text.append(signal++).append(" = ").append(gate.operation()).append(' ').append(gate.left());
      text.append(gate.operation() == Operation.NOT ? "" : " " + gate.right()).append('\n');
    }
    text.append("outputs");
    circuit.outputs().forEach(output -> text.append(' ').append(output));
    return text.append('\n').toString();
  }
}
