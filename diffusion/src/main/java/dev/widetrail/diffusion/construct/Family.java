package dev.widetrail.diffusion.construct;

import com.google.common.collect.ImmutableSet;
import dev.widetrail.diffusion.construct.internal.family.Definition;
import dev.widetrail.internal.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A way to build a matrix. V is the generalized Vandermonde matrix of a {@link SkipSet}. */
public enum Family {
  /** V(x)^-1 · V(y). */
  VANDERMONDE,
  /** V(x)^-1 · V(y) with y = x + shift, or y = -x in odd characteristic. */
  INVOLUTORY,
  /** A power of a companion matrix, given by theta and a skip set, by roots, or by its last row. */
  RECURSIVE,
  /** The entries 1 / (x_i - y_j). */
  CAUCHY,
  /** The entries 1 / (x_i + x_j + shift) on a subspace x, scaled to be involutory. */
  HADAMARD;

  /** The family of this name, in any letter case. */
  public static Family parse(String name) {
    List<String> names = Arrays.stream(values()).map(Family::toString).toList();
    int index = names.indexOf(name.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(
          "'%s' is not a family; did you mean %s? The families are %s"
              .formatted(name, Suggestions.nearest(name, names), String.join(", ", names)));
    }
    return values()[index];
  }

  /** Its own parameters, without the scalings and orders that every family takes. */
  public ImmutableSet<Parameter> parameters() {
    return Definition.of(this).parameters();
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
