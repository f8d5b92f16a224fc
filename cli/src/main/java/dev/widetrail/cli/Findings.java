package dev.widetrail.cli;

import com.google.common.base.CharMatcher;
import dev.widetrail.analysis.RoundCount.Certainty;
import dev.widetrail.benchmarks.Candidate;
import dev.widetrail.benchmarks.Comparison;
import dev.widetrail.benchmarks.Lead;
import dev.widetrail.benchmarks.Race;
import dev.widetrail.benchmarks.Speed;
import dev.widetrail.framework.Design;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a comparison shows, in plain sentences for the terminal and the report. */
final class Findings {
  static final String LIMITS =
      "The bounds cover single-key differential and linear trails, one at a time. They say nothing of"
          + " clustering, related keys, or integral, algebraic, invariant or other attacks.";

  private static final int MOST_NAMED = 4;

  private Findings() {}

  /** A layer's name, with nothing in it that could break a line or drive a terminal. */
  static String name(Candidate candidate) {
    return printable(candidate.name());
  }

  static String printable(String text) {
    return CharMatcher.javaIsoControl().replaceFrom(text, ' ');
  }

  static String question(Comparison comparison) {
    Design design = comparison.design();
    return "%s: %d x %d cells of %d bits, %d rounds. Target: %d active S-boxes%s."
        .formatted(
            printable(design.name()),
            design.rows(),
            design.columns(),
            design.cellBits(),
            design.rounds(),
            comparison.target().activeSboxes(),
            comparison.target().exact()
                ? ""
                : " (a proved bound for an MDS layer, not known to be tight)");
  }

  /** What won. */
  static List<String> answer(Results results) {
    List<String> lines = new ArrayList<>(winners(results));
    List<Candidate> open =
        results.matched().stream()
            .filter(c -> c.matchedRounds().certainty() == Certainty.AT_MOST)
            .toList();
    if (!open.isEmpty()) {
      lines.add(
          "This ranks by the rounds proved so far. Fewer may do for %s, which could change it."
              .formatted(names(open)));
    }
    return lines;
  }

  private static List<String> winners(Results results) {
    if (results.matched().isEmpty()) {
      return List.of(
          "No layer is proved to reach the target within %d rounds, so none was timed."
              .formatted(Design.MAX_ROUNDS));
    }
    int fewest = results.matched().stream().mapToInt(Results::rounds).min().orElseThrow();
    List<Candidate> shortest =
        results.matched().stream().filter(c -> Results.rounds(c) == fewest).toList();
    if (results.race().isEmpty()) {
      return List.of(
          "Fewest rounds: %s (%d). Not beaten on both XORs and rounds: %s. Nothing was timed."
              .formatted(names(shortest), fewest, names(results.comparison().paretoFront())));
    }
    String tables =
        "Table: the fewest rounds win, and %s need%s %d: %s MB/s. Fused tables cost the same for any matrix, so each round count was timed once, in one fork."
            .formatted(
                names(shortest),
                shortest.size() == 1 ? "s" : "",
                fewest,
                SpeedView.text(Column.TABLE_ENCRYPT.speed(results, shortest.get(0)).orElseThrow()));
    return List.of("Bitsliced: " + bitsliced(results, results.race().orElseThrow()), tables);
  }

  private static String bitsliced(Results results, Race race) {
    if (race.lead().isEmpty()) {
      return encrypts(results, race, results.matched().get(0)) + ". No other layer was timed.";
    }
    Lead lead = race.lead().orElseThrow();
    String figures =
        "%s, %.1f%% ahead of %s."
            .formatted(
                encrypts(results, race, lead.winner()), 100 * lead.margin(), name(lead.runnerUp()));
    String spread = "the %.1f%% spread between forks".formatted(100 * lead.spread());
    if (lead.significant()) {
      return "%s The lead exceeds %s, and is significant.".formatted(figures, spread);
    }
    return lead.margin() > lead.spread()
        ? "no clear winner. %s The lead exceeds %s, but is not significant: it is too small, too few forks were steady, or a third layer is too close."
            .formatted(figures, spread)
        : "no clear winner. %s The lead is within %s.".formatted(figures, spread);
  }

  private static String encrypts(Results results, Race race, Candidate candidate) {
    Speed speed = Column.BITSLICED_ENCRYPT.speed(results, candidate).orElseThrow();
    return "%s at %d rounds encrypts %s MB/s (%.1f times AESEngine)"
        .formatted(
            name(candidate),
            Results.rounds(candidate),
            SpeedView.text(speed),
            speed.mbPerSecond() / race.baseline().mbPerSecond());
  }

  /** How to read the columns that need no timing, and what is missing from them. */
  static List<String> analysisKey(Results results) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "XORs are for one column. Active S-boxes are a lower bound on every differential and linear trail of %d rounds. Rounds needed bring that bound to the target."
            .formatted(results.comparison().design().rounds()));
    List<String> cells =
        results.candidates().stream()
            .flatMap(c -> Column.ANALYSIS.stream().skip(1).map(column -> column.cell(results, c)))
            .toList();
    if (cells.stream().anyMatch(cell -> cell.contains("≥") || cell.contains("≤"))) {
      lines.add(
          "≥ and ≤ mark proved bounds that no trail is known to attain. A layer with ≤ may need fewer rounds, and so be faster than it seems; more --analysis-seconds may settle it.");
    }
    if (results.candidates().stream().anyMatch(candidate -> candidate.analysis().missedSolver())) {
      lines.add("CP-SAT does not run here, so these bounds are those that need none.");
    }
    for (Candidate candidate : results.candidates()) {
      if (candidate.matchedRounds().certainty() == Certainty.NEVER) {
        lines.add(
            "%s does not reach the target within %d rounds, so it is not timed."
                .formatted(name(candidate), Design.MAX_ROUNDS));
      } else if (candidate.matchedRounds().certainty() == Certainty.UNKNOWN) {
        lines.add(
            "%s is not proved to reach the target, so it is not timed: time ran out, or it is above order 8 and not MDS."
                .formatted(name(candidate)));
      }
    }
    results
        .comparison()
        .omitted()
        .forEach(
            omission ->
                lines.add(
                    "Left out: %s, because %s.".formatted(omission.name(), omission.reason())));
    return lines;
  }

  /** How to read the speeds. */
  static List<String> speedKey(Results results) {
    return results.race().stream()
        .flatMap(
            race ->
                Stream.of(
                    "Speeds are MB/s at the rounds needed, on one thread. ± is a 99% interval: between forks for the two leaders' encryption and for AESEngine if three are steady, else within forks.",
                    results.speeds().allMatch(Speed::steady) ? "" : SpeedView.UNSTEADY_NOTE,
                    "Bouncy Castle's AESEngine: %s MB/s. Machine: %s."
                        .formatted(
                            SpeedView.text(race.baseline()), SpeedView.text(race.machine()))))
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private static String names(List<Candidate> candidates) {
    List<String> names =
        new ArrayList<>(
            candidates.stream()
                .limit(candidates.size() > MOST_NAMED + 1 ? MOST_NAMED : candidates.size())
                .map(Findings::name)
                .toList());
    if (names.size() < candidates.size()) {
      names.add((candidates.size() - names.size()) + " more");
    }
    String last = names.remove(names.size() - 1);
    return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
  }
}
