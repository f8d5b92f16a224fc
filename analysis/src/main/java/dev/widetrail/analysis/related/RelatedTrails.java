package dev.widetrail.analysis.related;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Functions;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.Trail;
import dev.widetrail.analysis.internal.model.KeyedChain;
import dev.widetrail.analysis.internal.model.LayerRules;
import dev.widetrail.analysis.internal.model.Transitions;
import dev.widetrail.analysis.internal.solver.CpSat;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The least active S-boxes of a differential trail when the key or the tweak may differ too. Each
 * figure is the least over all runs of so many layers of S-boxes in the cipher, and over all
 * differences but zero in the block and the related inputs together. Immutable.
 *
 * <pre>{@code
 * RelatedTrails trails = RelatedTrails.of(design, Related.KEY, Duration.ofMinutes(1));
 * int least = trails.obstacle().isEmpty() ? trails.proved(design.sboxLayers()) : 0;
 * }</pre>
 *
 * <p>Where there is an {@link #obstacle}, asking for a figure is an {@link IllegalStateException}.
 */
public final class RelatedTrails {
  private record Figures(
      ImmutableIntArray byBranch,
      ImmutableIntArray proved,
      ImmutableMap<Integer, Trail> trails,
      boolean byMatrix) {}

  private final Design design;
  private final Related related;
  private final @Nullable String obstacle;
  private final @Nullable Figures figures;

  private RelatedTrails(
      Design design, Related related, @Nullable String obstacle, @Nullable Figures figures) {
    this.design = design;
    this.related = related;
    this.obstacle = obstacle;
    this.figures = figures;
  }

  /**
   * Searches until every figure is closed, the time is up or the thread is interrupted. Fewer
   * layers come first, but the whole cipher has a share of the time.
   */
  public static RelatedTrails of(Design design, Related related, Duration limit) {
    checkArgument(!limit.isNegative(), "the time limit must not be negative, but is %s", limit);
    Deadline deadline = Deadline.after(limit);
    try {
      return new RelatedTrails(design, related, null, search(design, related, deadline));
    } catch (OutsideModel e) {
      return new RelatedTrails(design, related, e.getMessage(), null);
    }
  }

  private static Figures search(Design design, Related related, Deadline deadline)
      throws OutsideModel {
    Schedule schedule = Schedule.of(design, related);
    if (!CpSat.isAvailable()) {
      throw new OutsideModel("the CP-SAT solver does not run here");
    }
    Map<Layer, Transitions> loose = new HashMap<>();
    Map<Layer, Transitions> exact = new HashMap<>();
    boolean byMatrix = true;
    for (Layer layer : layers(schedule.chain())) {
      LayerRules rules =
          Objects.requireNonNull(
              LayerRules.of(layer, design.cellBits(), share(deadline, 0.1).remaining())
                  .get(Propagation.DIFFERENTIAL));
      loose.put(layer, rules.byBranch());
      exact.put(layer, rules.byMatrix().orElse(rules.byBranch()));
      byMatrix &= rules.byMatrix().isPresent();
    }
    RelatedSearch search = new RelatedSearch(design, related, schedule, Functions.forMap(exact));
    RelatedSearch byBranch = search;
    if (!loose.equals(exact)) {
      byBranch = new RelatedSearch(design, related, schedule, Functions.forMap(loose));
      byBranch.climb(share(deadline, 0.1));
      search.inherit(byBranch);
    }
    search.climb(share(deadline, 0.6));
    search.narrow(design.sboxLayers(), false, share(deadline, 0.2));
    search.narrow(design.sboxLayers(), true, deadline);
    search.climb(deadline);
    return new Figures(byBranch.proved(), search.proved(), search.trails(), byMatrix);
  }

  private static List<Layer> layers(KeyedChain chain) {
    return chain.gaps().stream()
        .flatMap(List::stream)
        .distinct()
        .flatMap(
            link ->
                link instanceof KeyedChain.Linear linear && linear.segment().spreads()
                    ? linear.segment().layers().stream()
                    : Stream.empty())
        .distinct()
        .toList();
  }

  private static Deadline share(Deadline deadline, double part) {
    return Deadline.after(Duration.ofMillis((long) (part * deadline.remaining().toMillis())));
  }

  public Design design() {
    return design;
  }

  public Related related() {
    return related;
  }

  /** Why the analysis does not apply, as a clause in which "it" is the design. */
  public Optional<String> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  /**
   * Whether {@link #proved} goes by the layers' matrices. Above order 8, that of a layer that is
   * not MDS goes by its branch number.
   */
  public boolean isByMatrix() {
    return figures(1).byMatrix;
  }

  /** No trail through so many layers has fewer active S-boxes. */
  public int proved(int layers) {
    return figures(layers).proved.get(layers);
  }

  /** What the layers' branch numbers alone have proved, in a tenth of the time. */
  public int byBranch(int layers) {
    return figures(layers).byBranch.get(layers);
  }

  /** The active S-boxes of {@link #trail}. The figure is closed if they equal {@link #proved}. */
  public OptionalInt attained(int layers) {
    return trail(layers).stream().mapToInt(Trail::activeSboxes).findFirst();
  }

  /**
   * The lightest pattern found. It has been checked against the design's own schedule and layers,
   * one round at a time; the S-boxes and the values of the differences may yet rule it out.
   */
  public Optional<Trail> trail(int layers) {
    return Optional.ofNullable(figures(layers).trails.get(layers));
  }

  private Figures figures(int layers) {
    if (figures == null) {
      throw new IllegalStateException(
          "%s has no such bound, since %s".formatted(design.name(), obstacle));
    }
    checkArgument(
        layers >= 1 && layers <= design.sboxLayers(),
        "the layers of S-boxes must be 1 to %s, not %s",
        design.sboxLayers(),
        layers);
    return figures;
  }
}
