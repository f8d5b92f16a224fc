package dev.widetrail.analysis.internal.count;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.internal.Solver;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Figure;
import dev.widetrail.analysis.internal.model.LayerRules;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.model.PatternLink;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.analysis.internal.model.Transitions;
import dev.widetrail.analysis.internal.paths.VaryingPaths;
import dev.widetrail.analysis.internal.values.Matsui;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.Mixing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Picks the method for each of a design's figures. */
public final class CounterChoice {
  private final Design design;
  private final Solver solver;
  private final Optional<Segment> steady;
  private final List<Segment> segments;
  private final Map<Layer, Map<Propagation, LayerRules>> rules = new HashMap<>();
  private final List<Model> together = new ArrayList<>();

  public CounterChoice(Design design, Solver solver) {
    this.design = design;
    this.solver = solver;
    this.steady = Chain.steady(design);
    this.segments =
        steady
            .map(List::of)
            .orElseGet(
                () ->
                    Stream.of(Chain.of(design), Chain.ofLongest(design))
                        .flatMap(chain -> chain.segments().stream())
                        .distinct()
                        .toList());
  }

  private LayerRules rules(Layer layer, Propagation kind) {
    return requireNonNull(
        rules
            .computeIfAbsent(
                layer,
                unused ->
                    solver.spend(
                        2,
                        deadline -> LayerRules.of(layer, design.cellBits(), deadline.remaining())))
            .get(kind));
  }

  private Stream<LayerRules> rules(Propagation kind) {
    return segments.stream()
        .filter(Segment::spreads)
        .flatMap(segment -> segment.layers().stream())
        .distinct()
        .map(layer -> rules(layer, kind));
  }

  /** The least branch number of any column. */
  public Classification.Bounds branch(Propagation kind) {
    return rules(kind)
        .map(LayerRules::branch)
        .reduce(
            (a, b) ->
                new Classification.Bounds(
                    Math.min(a.least(), b.least()), Math.min(a.most(), b.most())))
        .orElse(new Classification.Bounds(2, 2));
  }

  /** Whether the figures by matrix follow the real S-boxes, as they must where single bits move. */
  public boolean followValues() {
    return segments.stream().anyMatch(Segment::movesBits);
  }

  public Counter byBranch(Propagation kind) {
    return counter(
        segment ->
            link(
                segment,
                layer -> segment.spreads() ? rules(layer, kind).byBranch() : exact(layer, kind)),
        together);
  }

  /** Why there are no figures by matrix, if there are none. */
  public Optional<String> obstacle(Propagation kind) {
    if (followValues()) {
      return Optional.empty();
    }
    Optional<LayerRules> large = rules(kind).filter(each -> each.byMatrix().isEmpty()).findAny();
    if (large.isPresent()) {
      return Optional.of(
          large.get().branch().most() > large.get().byBranch().order()
              ? "the time ran out before its layer, of order above 8, was proved MDS"
              : "its layer is above order 8 and not MDS");
    }
    List<PatternLink> links = links(kind);
    boolean inReach =
        links.stream().allMatch(VaryingPaths::fits)
            || (steady.isPresent() && links.get(0).repeated().isPresent())
            || links.stream()
                .flatMap(link -> link.columns().stream())
                .allMatch(column -> column.table().isEmpty());
    return inReach
        ? Optional.empty()
        : Optional.of("its rounds or columns differ, and its state is above 16 cells");
  }

  public Optional<Counter> byMatrix(Propagation kind) {
    if (obstacle(kind).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        followValues()
            ? byValues(kind)
            : counter(segment -> link(segment, layer -> exact(layer, kind)), together));
  }

  /**
   * Each kind of segment with its patterns by matrix, where it has them, and else by branch number.
   */
  public List<PatternLink> links(Propagation kind) {
    return segments.stream().map(segment -> link(segment, layer -> exact(layer, kind))).toList();
  }

  private Transitions exact(Layer layer, Propagation kind) {
    return rules(layer, kind).byMatrix().orElse(rules(layer, kind).byBranch());
  }

  /** The design with an MDS layer wherever it mixes. */
  public Counter withMds() {
    return counter(
        segment ->
            link(
                segment,
                layer ->
                    segment.spreads()
                        ? Transitions.byBranch(layer.order(), layer.order() + 1)
                        : exact(layer, Propagation.DIFFERENTIAL)),
        new ArrayList<>());
  }

  /** Whether each segment has one mixing at most, and moves whole cells. */
  public boolean mixOnce() {
    return !followValues()
        && segments.stream()
            .allMatch(
                segment -> segment.maps().stream().filter(Mixing.class::isInstance).count() <= 1);
  }

  private static PatternLink link(Segment segment, Function<Layer, Transitions> transitions) {
    return new PatternLink(
        segment.gather(), segment.layers().stream().map(transitions).toList(), segment.scatter());
  }

  private Counter counter(Function<Segment, PatternLink> linkOf, List<Model> models) {
    Optional<Model> model = steady.map(linkOf).flatMap(PatternLink::repeated);
    if (model.isPresent()) {
      models.add(model.get());
      return new SteadyCounter(design, model.get(), steady.orElseThrow().scatter(), solver, models);
    }
    Map<Segment, PatternLink> links = new HashMap<>();
    return new VaryingCounter(
        design,
        cipher ->
            new LinkRuns(
                    Chain.of(cipher).segments().stream()
                        .map(segment -> links.computeIfAbsent(segment, linkOf))
                        .toList(),
                    design.cells(),
                    solver.varyingPaths())
                ::least);
  }

  private Counter byValues(Propagation kind) {
    Function<Chain, Matsui> counting =
        chain -> new Matsui(chain, kind, chance -> 1, design.cells());
    Chain longest =
        Chain.lengths(design, Design.MAX_ROUNDS - 1)
            .map(Chain::of)
            .reduce((one, longer) -> longer)
            .orElseGet(() -> Chain.of(design));
    boolean alike = steady.isPresent() && Set.copyOf(longest.sboxes()).size() == 1;
    Supplier<Matsui> shared = Suppliers.memoize(() -> counting.apply(longest));
    return new VaryingCounter(
        design,
        cipher -> {
          Chain chain = Chain.of(cipher);
          boolean fitsLongest =
              alike
                  && longest.sboxes().containsAll(Set.copyOf(chain.sboxes()))
                  && longest.segments().containsAll(Set.copyOf(chain.segments()));
          Matsui search = fitsLongest ? shared.get() : counting.apply(chain);
          return layers -> {
            if (!search.knows(layers)) {
              solver.spend(2, deadline -> search.solve(layers, deadline));
            }
            return new Figure(
                (int) Math.round(search.proved(layers)), search.lightest(layers).patterns());
          };
        });
  }
}
