package dev.widetrail.analysis.related;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Functions;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.Trail;
import dev.widetrail.analysis.internal.model.LayerRules;
import dev.widetrail.analysis.internal.model.Transitions;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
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
  private record Figures(RelatedSearch byBranch, RelatedSearch byMatrix) {}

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
   * layers come first; the bounds for the rest are sums of theirs.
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
    KeyDifferences schedule = KeyDifferences.of(design, related);
    Map<Layer, ColumnChoices> loose = new HashMap<>();
    Map<Layer, ColumnChoices> exact = new HashMap<>();
    boolean differ = false;
    for (Layer layer : schedule.chain().layers()) {
      if (layer.order() > Transitions.MAX_TABLE_ORDER) {
        throw new OutsideModel(
            "it mixes %s cells at once, and the limit is %s"
                .formatted(layer.order(), Transitions.MAX_TABLE_ORDER));
      }
      if (!deadline.hasPassed()) {
        LayerRules rules =
            Objects.requireNonNull(
                LayerRules.of(layer, design.cellBits(), Duration.ZERO)
                    .get(Propagation.DIFFERENTIAL));
        loose.put(layer, ColumnChoices.of(rules.byBranch()));
        exact.put(layer, ColumnChoices.of(rules.byMatrix().orElseThrow()));
        differ |= !rules.byBranch().equals(rules.byMatrix().orElseThrow());
      }
    }
    RelatedSearch byMatrix =
        new RelatedSearch(
            design, schedule, Functions.forMap(exact), witness -> witness.holds(design, related));
    RelatedSearch byBranch = byMatrix;
    if (differ) {
      byBranch = new RelatedSearch(design, schedule, Functions.forMap(loose), unused -> true);
      byBranch.run(Deadline.after(deadline.remaining().dividedBy(10)));
      byMatrix.inherit(byBranch);
    }
    byMatrix.run(deadline);
    return new Figures(byBranch, byMatrix);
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

  /** No trail through so many layers has fewer active S-boxes. */
  public int proved(int layers) {
    return figures(layers).byMatrix.proved(layers);
  }

  /** The active S-boxes of {@link #trail}. The figure is closed if they equal {@link #proved}. */
  public OptionalInt attained(int layers) {
    return trail(layers).stream().mapToInt(Trail::activeSboxes).findFirst();
  }

  /**
   * A lightest pattern, if the search got so far. It has been checked against the design's own
   * schedule and layers, one round at a time; the S-boxes and the values of the differences may yet
   * rule it out.
   */
  public Optional<Trail> trail(int layers) {
    return figures(layers).byMatrix.trail(layers);
  }

  /** What the layers' branch numbers alone have proved, in a tenth of the time. */
  public int byBranch(int layers) {
    return figures(layers).byBranch.proved(layers);
  }

  /** A pattern that meets {@link #byBranch}. The layers' own matrices may rule it out. */
  public Optional<Trail> branchTrail(int layers) {
    return figures(layers).byBranch.trail(layers);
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
