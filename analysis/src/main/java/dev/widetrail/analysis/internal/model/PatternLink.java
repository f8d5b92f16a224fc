package dev.widetrail.analysis.internal.model;

import com.google.common.primitives.ImmutableIntArray;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A {@link Segment} in which only patterns count: what each of its columns allows. */
public record PatternLink(
    ImmutableIntArray gather, List<Transitions> columns, ImmutableIntArray scatter) {
  /** The permutation from this link's mixing to that of the next. */
  public ImmutableIntArray to(ImmutableIntArray nextGather) {
    return ImmutableIntArray.copyOf(nextGather.stream().map(scatter::get));
  }

  /**
   * The model of rounds that all have this link, if its columns are alike. Its cells are those that
   * leave the mixing.
   */
  public Optional<Model> repeated() {
    return Set.copyOf(columns).size() == 1
        ? Optional.of(new Model(to(gather), columns.get(0)))
        : Optional.empty();
  }

  public int branch() {
    return columns.stream().mapToInt(Transitions::branch).min().orElseThrow();
  }
}
