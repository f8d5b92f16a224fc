package dev.widetrail.analysis.checklist;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.widetrail.analysis.ActiveSboxes;
import dev.widetrail.analysis.FullDiffusion;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.analysis.avalanche.Avalanche;
import dev.widetrail.analysis.impossible.Contradiction;
import dev.widetrail.analysis.impossible.Impossibility;
import dev.widetrail.analysis.integral.Integral;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.invariant.Invariants;
import dev.widetrail.analysis.related.Related;
import dev.widetrail.analysis.related.RelatedTrails;
import dev.widetrail.analysis.values.BestTrails;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The analyses of a design paper's security section. Each has had its share of the time, and says
 * itself if it does not apply or was cut short. It is for one thread.
 *
 * <pre>{@code
 * Checklist checklist = Checklist.of(design, Duration.ofMinutes(1));
 * checklist.reaches().forEach(System.out::println);
 * }</pre>
 */
public final class Checklist {
  private record Hull(Impossibility longest, Optional<Contradiction> contradiction) {}

  private final Design design;
  private final Supplier<Invariants> invariants;
  private final Supplier<List<Integer>> degreeBounds;
  private final Supplier<Optional<Avalanche>> avalanche;
  private final Map<Propagation, Supplier<Hull>> hulls;
  private final Supplier<TrailAnalysis> trails;
  private final Map<Related, Supplier<RelatedTrails>> related;
  private final Map<Propagation, Supplier<BestTrails>> bestTrails;
  private final Supplier<Integral> integral;

  /** The quick ones come first. */
  private Checklist(Design design, long seed, SharedTime time) {
    this.design = design;
    List<Propagation> kinds = List.of(Propagation.values());
    boolean runs = design.keyBits() % Byte.SIZE == 0 && design.tweakBits() % Byte.SIZE == 0;
    invariants = time.add(limit -> Invariants.of(design));
    degreeBounds = time.add(limit -> Integral.degreeBounds(design));
    avalanche =
        time.add(limit -> runs ? Optional.of(Avalanche.of(design, seed, limit)) : Optional.empty());
    hulls = Maps.toMap(kinds, kind -> time.add(limit -> hull(design, kind, limit)));
    trails = time.add(limit -> solved(design, limit));
    related =
        Maps.toMap(
            design.tweakBits() > 0 ? List.of(Related.KEY, Related.TWEAK) : List.of(Related.KEY),
            kind -> time.add(limit -> RelatedTrails.of(design, kind, limit)));
    bestTrails = Maps.toMap(kinds, kind -> time.add(limit -> BestTrails.of(design, kind, limit)));
    integral = time.add(limit -> Integral.of(design, limit));
  }

  public static Checklist of(Design design, Duration limit) {
    return of(design, limit, 0, () -> true);
  }

  /**
   * Works on all cores, and asks {@code goOn} some ten times a second whether to stop early with
   * what is proved so far.
   *
   * @param seed picks the samples of the avalanche
   */
  public static Checklist of(Design design, Duration limit, long seed, BooleanSupplier goOn) {
    SharedTime time = new SharedTime(limit);
    Checklist checklist = new Checklist(design, seed, time);
    time.run(goOn);
    return checklist;
  }

  private static Hull hull(Design design, Propagation kind, Duration limit) {
    Impossibility longest = Impossibility.of(design, kind, limit);
    return new Hull(longest, longest.contradiction(limit.dividedBy(2)));
  }

  private static TrailAnalysis solved(Design design, Duration limit) {
    TrailAnalysis analysis = TrailAnalysis.of(design, limit);
    for (int layers = design.sboxLayers(); layers >= 1; layers--) {
      for (ActiveSboxes kind : List.of(analysis.differential(), analysis.linear())) {
        kind.proved(layers);
        kind.byBranch(layers);
      }
    }
    return analysis;
  }

  public Design design() {
    return design;
  }

  /** The different S-boxes that act on the state. */
  public List<Sbox> sboxes() {
    return Chain.of(design).sboxes().stream()
        .flatMap(layer -> layer.sboxes().stream())
        .distinct()
        .toList();
  }

  public FullDiffusion fullDiffusion() {
    return trails.get().fullDiffusion();
  }

  public ActiveSboxes activeSboxes(Propagation kind) {
    return kind == Propagation.DIFFERENTIAL ? trails.get().differential() : trails.get().linear();
  }

  public BestTrails bestTrails(Propagation kind) {
    return requireNonNull(bestTrails.get(kind)).get();
  }

  /**
   * The better of two proved bounds on a trail's weight: from its active S-boxes, and from the
   * search for values.
   */
  public double weightBound(Propagation kind, int layers) {
    return Math.max(
        -activeSboxes(kind).log2Bound(layers).orElseThrow(), bestTrails(kind).weightBound(layers));
  }

  /** For the key, and for the tweak if there is one. */
  public Map<Related, RelatedTrails> related() {
    return Maps.transformValues(related, Supplier::get);
  }

  /** The longest impossible differentials, or zero-correlation hulls. */
  public Impossibility impossibility(Propagation kind) {
    return requireNonNull(hulls.get(kind)).get().longest;
  }

  public Optional<Contradiction> contradiction(Propagation kind) {
    return requireNonNull(hulls.get(kind)).get().contradiction;
  }

  public Integral integral() {
    return integral.get();
  }

  /** See {@link Integral#degreeBounds}. */
  public List<Integer> degreeBounds() {
    return degreeBounds.get();
  }

  public Invariants invariants() {
    return invariants.get();
  }

  /** Empty if the key or the tweak is not whole bytes. */
  public Optional<Avalanche> avalanche() {
    return avalanche.get();
  }

  /** How far each kind of attack gets. */
  public List<Reach> reaches() {
    return Reaches.of(this);
  }
}
