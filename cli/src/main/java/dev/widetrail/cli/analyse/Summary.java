package dev.widetrail.cli.analyse;

import static java.util.Comparator.comparingInt;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import dev.widetrail.analysis.FullDiffusion;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.SboxProperties;
import dev.widetrail.analysis.checklist.Checklist;
import dev.widetrail.analysis.checklist.Reach;
import dev.widetrail.analysis.checklist.Reach.Evidence;
import dev.widetrail.analysis.invariant.Invariants;
import dev.widetrail.cli.io.Prose;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** What a checklist comes to, in the words that every form of output uses. */
final class Summary {
  static final List<String> HEADINGS =
      List.of("attack", "rounds reached", "figure", "rounds left", "remark");
  static final String KEY =
      "Rounds are layers of S-boxes, before any key recovery. A figure is 'proved' if the attack reaches that far and no further, 'at most' if only the limit is proved,"
          + " 'found' if longer ones may exist, and 'measured' if it comes from a sample.";
  static final String NOT_LOOKED_AT =
      "Not looked at: key recovery, which adds rounds to every figure; the clustering of trails into differentials and hulls; boomerang, differential-linear, truncated, slide,"
          + " meet-in-the-middle and algebraic attacks; weak keys; side channels. So this does not show that the design resists attack.";

  final Checklist checklist;
  final Design design;
  final List<Reach> reaches;
  final boolean interrupted;
  final String command;

  Summary(Checklist checklist, boolean interrupted, String command) {
    this.checklist = checklist;
    this.design = checklist.design();
    this.reaches = checklist.reaches();
    this.interrupted = interrupted;
    this.command = command;
  }

  String subject() {
    return "%s, %s%s.%s"
        .formatted(
            Prose.shape(design),
            Prose.rounds(design.rounds()),
            design.sboxLayers() == design.rounds()
                ? ""
                : ", of which %s have S-boxes".formatted(design.sboxLayers()),
            interrupted ? " The analysis was interrupted, and this is what it had." : "");
  }

  List<List<String>> rows() {
    return Lists.transform(
        reaches,
        reach ->
            List.of(
                reach.attack().toString(),
                orDash(reach.rounds()),
                reach.rounds().isEmpty() ? "-" : word(reach.evidence()).replace('-', ' '),
                orDash(left(reach)),
                reach.remark()));
  }

  OptionalInt left(Reach reach) {
    return reach.rounds().stream().map(rounds -> design.sboxLayers() - rounds).findAny();
  }

  private static String orDash(OptionalInt value) {
    return value.isPresent() ? String.valueOf(value.getAsInt()) : "-";
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Faults that no round count mends come first. Then what is known to reach furthest, and any
   * bound that is weaker still.
   */
  List<String> weakest() {
    List<String> lines = new ArrayList<>(faults().map("Weakest point: "::concat).toList());
    Comparator<Reach> byRounds = comparingInt(reach -> reach.rounds().orElseThrow());
    Optional<Reach> known =
        reaches.stream()
            .filter(
                reach -> reach.evidence() != Evidence.NONE && reach.evidence() != Evidence.AT_MOST)
            .max(byRounds);
    known.ifPresent(
        reach ->
            lines.add(
                "%s the %s, which reaches %s of %s."
                    .formatted(
                        lines.isEmpty() ? "Weakest point found:" : "Furthest by rounds:",
                        reach.attack(),
                        reach.rounds().orElseThrow(),
                        Prose.rounds(design.sboxLayers()))));
    List<String> unsettled =
        reaches.stream()
            .filter(
                reach ->
                    reach.evidence() == Evidence.AT_MOST
                        && known.stream().allMatch(found -> byRounds.compare(reach, found) > 0))
            .map(
                reach ->
                    "a %s over %s"
                        .formatted(reach.attack(), Prose.rounds(reach.rounds().orElseThrow())))
            .toList();
    if (!unsettled.isEmpty()) {
      lines.add("The bounds proved here do not rule out %s.".formatted(Prose.list(unsettled)));
    }
    Invariants invariants = checklist.invariants();
    if (invariants.dimension().isPresent()
        && !invariants.rulesOut()
        && !invariants.hasLinearComponent()) {
      invariants
          .constantsNeeded()
          .ifPresent(
              count ->
                  lines.add(
                      "Invariant attacks are not ruled out, which proves no attack; %s well-chosen constant%s would rule them out."
                          .formatted(count, count == 1 ? "" : "s")));
    }
    return lines;
  }

  private Stream<String> faults() {
    FullDiffusion diffusion = checklist.fullDiffusion();
    Invariants invariants = checklist.invariants();
    return Stream.of(
            diffusion.forwards().isEmpty() || diffusion.backwards().isEmpty()
                ? "there is no full diffusion. The linear steps keep some cells or columns apart, however many rounds there are."
                : "",
            invariants.hasLinearComponent()
                ? "an S-box has a linear component, which a linear trail passes for free."
                : "",
            invariants.dimension().equals(OptionalInt.of(0))
                ? "no round constants tell apart the rounds that share a key, which invites slide and invariant attacks."
                : "")
        .filter(fault -> !fault.isEmpty());
  }

  /** The figures that the table has no room for. */
  List<String> details() {
    List<String> lines = new ArrayList<>();
    for (Sbox sbox : checklist.sboxes()) {
      SboxProperties properties = SboxProperties.of(sbox);
      lines.add(
          "S-box %s: differential uniformity %s, nonlinearity %s, degree %s."
              .formatted(
                  Prose.printable(sbox.name()),
                  properties.differentialUniformity(),
                  properties.nonlinearity(),
                  properties.degree()));
    }
    int layers = design.sboxLayers();
    lines.add(
        "Active S-boxes in the whole cipher: at least %s in a differential trail, and %s in a linear one."
            .formatted(
                checklist.activeSboxes(Propagation.DIFFERENTIAL).proved(layers),
                checklist.activeSboxes(Propagation.LINEAR).proved(layers)));
    Multiset<Integer> degrees = LinkedHashMultiset.create(checklist.invariants().factorDegrees());
    if (!degrees.isEmpty()) {
      lines.add(
          "The invariant factors of a round's linear map: %s."
              .formatted(
                  Prose.list(
                      degrees.entrySet().stream()
                          .map(
                              each ->
                                  "%s of degree %s".formatted(each.getCount(), each.getElement()))
                          .toList())));
    }
    return lines;
  }
}
