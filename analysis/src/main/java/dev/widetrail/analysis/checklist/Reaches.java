package dev.widetrail.analysis.checklist;

import dev.widetrail.analysis.FullDiffusion;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.checklist.Reach.Attack;
import dev.widetrail.analysis.checklist.Reach.Evidence;
import dev.widetrail.analysis.impossible.Impossibility;
import dev.widetrail.analysis.integral.Integral;
import dev.widetrail.analysis.invariant.Invariants;
import dev.widetrail.analysis.related.Related;
import dev.widetrail.analysis.related.RelatedTrails;
import dev.widetrail.framework.Design;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reads from each analysis how far its attack gets. */
final class Reaches {
  private static final double SLACK = 1e-6;

  private final Checklist checklist;
  private final Design design;
  private final int layers;

  private Reaches(Checklist checklist) {
    this.checklist = checklist;
    this.design = checklist.design();
    this.layers = design.sboxLayers();
  }

  static List<Reach> of(Checklist checklist) {
    Reaches all = new Reaches(checklist);
    List<Reach> reaches =
        new ArrayList<>(
            List.of(
                all.trail(Attack.DIFFERENTIAL, Propagation.DIFFERENTIAL),
                all.trail(Attack.LINEAR, Propagation.LINEAR)));
    checklist
        .related()
        .forEach(
            (kind, trails) ->
                reaches.add(
                    all.related(
                        kind == Related.KEY ? Attack.RELATED_KEY : Attack.RELATED_TWEAK, trails)));
    Collections.addAll(
        reaches,
        all.missed(Attack.IMPOSSIBLE_DIFFERENTIAL, Propagation.DIFFERENTIAL),
        all.missed(Attack.ZERO_CORRELATION, Propagation.LINEAR),
        all.integral(),
        all.degree(),
        all.invariant(),
        all.diffusion(),
        all.avalanche());
    return List.copyOf(reaches);
  }

  /** The most layers at which a trail's weight is below the block's bits. */
  private int usable(IntToDoubleFunction weight) {
    return last(count -> weight.applyAsDouble(count) < design.blockBits() - SLACK);
  }

  private int last(IntPredicate holds) {
    return IntStream.rangeClosed(1, layers).filter(holds).max().orElse(0);
  }

  private Reach reach(Attack attack, int rounds, Evidence evidence, String remark) {
    return new Reach(attack, OptionalInt.of(Math.min(rounds, layers)), evidence, remark);
  }

  private static Reach none(Attack attack, String reason) {
    return new Reach(attack, OptionalInt.empty(), Evidence.NONE, reason);
  }

  private Reach trail(Attack attack, Propagation kind) {
    int most = usable(count -> checklist.weightBound(kind, count));
    int found = usable(checklist.bestTrails(kind)::weightAttained);
    return found == most
        ? reach(attack, most, Evidence.PROVED, "the longest that beats 2^-" + design.blockBits())
        : reach(
            attack,
            most,
            Evidence.AT_MOST,
            "the longest found that beats 2^-%s has %s".formatted(design.blockBits(), found));
  }

  private Reach related(Attack attack, RelatedTrails trails) {
    double each = -checklist.activeSboxes(Propagation.DIFFERENTIAL).log2PerSbox();
    return trails
        .obstacle()
        .map(reason -> none(attack, reason))
        .orElseGet(
            () -> {
              int most = usable(count -> each * trails.proved(count));
              boolean open =
                  !trails
                      .attained(Math.max(1, most))
                      .equals(OptionalInt.of(trails.proved(Math.max(1, most))));
              return reach(
                  attack,
                  most,
                  Evidence.AT_MOST,
                  "by active S-boxes" + (open ? "; more time may lower it" : ""));
            });
  }

  private Reach missed(Attack attack, Propagation kind) {
    Impossibility longest = checklist.impossibility(kind);
    if (longest.isEndless()) {
      return reach(attack, layers, Evidence.FOUND, "some cell never reaches some other");
    }
    int pairs = longest.pairs().size();
    return longest.rounds().isEmpty()
        ? none(attack, "the time ran out")
        : reach(
            attack,
            longest.rounds().getAsInt(),
            Evidence.FOUND,
            "%s pair%s of cells, for any S-boxes".formatted(pairs, pairs == 1 ? "" : "s"));
  }

  private Reach integral() {
    Integral integral = checklist.integral();
    String cut = integral.isCutShort() ? "; the time ran out" : "";
    return integral.rounds() == 0
        ? none(Attack.INTEGRAL, "none was found" + cut)
        : reach(
            Attack.INTEGRAL,
            integral.rounds(),
            Evidence.FOUND,
            "2^%s texts, %s of %s bits balanced%s"
                .formatted(
                    integral.log2Data(), integral.balancedBits().size(), design.blockBits(), cut));
  }

  private Reach degree() {
    List<Integer> bounds = checklist.degreeBounds();
    int rounds =
        last(count -> count <= bounds.size() && bounds.get(count - 1) < design.blockBits() - 1);
    return reach(
        Attack.LOW_DEGREE,
        rounds,
        Evidence.FOUND,
        rounds == 0
            ? "no bound is below " + (design.blockBits() - 1)
            : "degree %s at most".formatted(bounds.get(rounds - 1)));
  }

  private Reach invariant() {
    Invariants invariants = checklist.invariants();
    if (invariants.dimension().isEmpty()) {
      return none(Attack.INVARIANT, invariants.obstacle().orElseThrow());
    }
    String span =
        "the constants span %s of %s dimensions"
            .formatted(invariants.dimension().getAsInt(), design.blockBits());
    return invariants.rulesOut()
        ? reach(Attack.INVARIANT, 0, Evidence.PROVED, "ruled out: " + span)
        : none(
            Attack.INVARIANT,
            "not ruled out: "
                + (invariants.hasLinearComponent() ? "an S-box has a linear component" : span));
  }

  private Reach diffusion() {
    FullDiffusion full = checklist.fullDiffusion();
    return full.forwards().isEmpty() || full.backwards().isEmpty()
        ? reach(
            Attack.INCOMPLETE_DIFFUSION,
            layers,
            Evidence.FOUND,
            "some cell never reaches some other")
        : reach(
            Attack.INCOMPLETE_DIFFUSION,
            Math.max(full.forwards().getAsInt(), full.backwards().getAsInt()) - 1,
            Evidence.FOUND,
            "full after %s forwards, %s backwards"
                .formatted(full.forwards().getAsInt(), full.backwards().getAsInt()));
  }

  private Reach avalanche() {
    return checklist
        .avalanche()
        .map(
            seen ->
                seen.rounds().isEmpty()
                    ? none(Attack.AVALANCHE, "the time ran out")
                    : reach(
                        Attack.AVALANCHE,
                        seen.biasedRounds(),
                        Evidence.MEASURED,
                        "%s samples, seed %s%s"
                            .formatted(
                                seen.samples(),
                                seen.seed(),
                                seen.cutShort() ? "; the time ran out" : "")))
        .orElseGet(() -> none(Attack.AVALANCHE, "the key is not whole bytes"));
  }
}
