package dev.widetrail.cli.report;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.widetrail.analysis.FullDiffusion;
import dev.widetrail.analysis.impossible.Impossibility;
import dev.widetrail.benchmarks.Candidate;
import dev.widetrail.cli.io.Prose;
import dev.widetrail.framework.Design;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** What the winner of a comparison gives up to the other layers that reach the target. */
final class TradeOffs {
  private static final int ENDLESS = Integer.MAX_VALUE;

  /** A count of rounds of which less is better. It is empty where it is not known. */
  private record Measure(String subject, Function<Candidate, OptionalInt> rounds) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure("impossible differentials", c -> rounds(c.impossibleDifferentials())),
          new Measure("zero-correlation hulls", c -> rounds(c.zeroCorrelationHulls())),
          new Measure("full diffusion", c -> rounds(c.analysis().fullDiffusion())));

  private TradeOffs() {}

  /** Of rivals that are equally good on a measure, the first is named. */
  static String of(Candidate winner, List<Candidate> rivals) {
    List<String> worse = new ArrayList<>();
    List<String> level = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    for (Measure measure : MEASURES) {
      OptionalInt own = measure.rounds().apply(winner);
      if (own.isEmpty()) {
        unknown.add(measure.subject());
        continue;
      }
      ToIntFunction<Candidate> rounds = c -> measure.rounds().apply(c).orElse(ENDLESS);
      Candidate best = rivals.stream().min(comparingInt(rounds)).orElseThrow();
      if (rounds.applyAsInt(best) < own.getAsInt()) {
        worse.add(
            "%s (%s against %d for %s)"
                .formatted(
                    measure.subject(),
                    text(own.getAsInt()),
                    rounds.applyAsInt(best),
                    Findings.name(best)));
      } else {
        level.add("%s (%s)".formatted(measure.subject(), text(own.getAsInt())));
      }
    }
    return Stream.of(
            worse.isEmpty() ? "" : "It is behind on %s.".formatted(Prose.list(worse)),
            level.isEmpty()
                ? ""
                : (rivals.size() == 1 ? "It has %s." : "No rival is shown to do better on %s.")
                    .formatted(Prose.list(level)),
            unknown.isEmpty() ? "" : "Its %s were out of reach.".formatted(Prose.list(unknown)),
            inverse(winner))
        .filter(sentence -> !sentence.isEmpty())
        .collect(joining(" ", "The price of %s. ".formatted(Findings.name(winner)), ""));
  }

  private static String inverse(Candidate winner) {
    return winner.layer().isInvolutory()
        ? "The layer is its own inverse."
        : "The layer costs %d XORs inverted and %d forwards."
            .formatted(winner.inverseXors(), winner.xors());
  }

  private static String text(int rounds) {
    return rounds == ENDLESS ? "over " + Prose.rounds(Design.MAX_ROUNDS) : Prose.rounds(rounds);
  }

  private static OptionalInt rounds(Impossibility longest) {
    return longest.isEndless() ? OptionalInt.of(ENDLESS) : longest.rounds();
  }

  /** The slower direction. */
  private static OptionalInt rounds(FullDiffusion diffusion) {
    return OptionalInt.of(
        Math.max(diffusion.forwards().orElse(ENDLESS), diffusion.backwards().orElse(ENDLESS)));
  }
}
