package dev.widetrail.diffusion.construct.internal.family;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.widetrail.diffusion.construct.Parameter.COLUMN_ORDER;
import static dev.widetrail.diffusion.construct.Parameter.ROW_ORDER;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.internal.Adjustments;
import dev.widetrail.diffusion.construct.internal.ArgumentText;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Dependence;
import dev.widetrail.diffusion.construct.internal.Points;
import dev.widetrail.diffusion.internal.branch.Proofs;
import dev.widetrail.internal.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A family with parameters that are complete and sound: what a {@code Construction} holds. */
public final class Recipe {
  private final Family family;
  private final Definition definition;
  private final Arguments arguments;
  private final Supplier<Layer> layer;

  private Recipe(Family family, Arguments arguments) {
    this.family = family;
    this.definition = Definition.of(family);
    this.arguments = arguments;
    this.layer =
        Suppliers.memoize(
            () ->
                Adjustments.apply(definition.layer(arguments), arguments)
                    .withName(family.toString()));
  }

  /** Refuses, with the reason, parameters that give no matrix. */
  public static Recipe of(Family family, Arguments given) {
    List<Parameter> missing = Definition.of(family).missing(given);
    checkArgument(
        missing.isEmpty(), "%s needs %s", family, Iterables.transform(missing, Parameter::option));
    Arguments arguments = Definition.of(family).withDefaults(given);
    return ifSound(family, arguments)
        .orElseThrow(() -> new IllegalArgumentException(defect(family, arguments).orElseThrow()));
  }

  /** From a search's complete parameters, unless they give no matrix. */
  public static Optional<Recipe> ifSound(Family family, Arguments given) {
    Arguments arguments = Definition.of(family).withDefaults(given);
    return defect(family, arguments).isPresent()
        ? Optional.empty()
        : Optional.of(new Recipe(family, arguments));
  }

  /** Why these values do not go together in the family, if they do not. */
  public static Optional<String> defect(Family family, Arguments given) {
    return foreign(family, given).or(() -> Definition.of(family).defect(given));
  }

  /** Names a parameter that the family does not take, if there is one. */
  public static Optional<String> foreign(Family family, Arguments arguments) {
    return arguments.values().keySet().stream()
        .filter(
            parameter ->
                !Adjustments.PARAMETERS.contains(parameter)
                    && !family.parameters().contains(parameter))
        .findFirst()
        .map(
            parameter ->
                "%s takes no %s; its parameters are %s"
                    .formatted(
                        family,
                        parameter.option(),
                        family.parameters().stream()
                            .map(Parameter::option)
                            .collect(joining(", "))));
  }

  public Family family() {
    return family;
  }

  public Arguments arguments() {
    return arguments;
  }

  public Layer layer() {
    return layer.get();
  }

  /** See {@link Definition#theorem}. */
  public Dependence theorem(Deadline deadline) {
    return definition.theorem(arguments, deadline);
  }

  /** The points that a theorem has found to be dependent. */
  public Optional<long[]> dependentPoints(Deadline deadline) {
    return theorem(deadline)
        .subset()
        .map(subset -> Points.select(definition.points(arguments), subset));
  }

  public Classification classify(Deadline deadline) {
    Dependence dependence = theorem(deadline);
    return dependence.settled()
        ? conclude(dependence)
        : Classification.of(layer(), deadline.remaining());
  }

  /** The classification that a settled theorem proves for the finished layer. */
  public Classification conclude(Dependence dependence) {
    if (dependence.subset().isEmpty()) {
      return Proofs.mds(layer());
    }
    int n = arguments.order();
    int[] rows = Adjustments.order(arguments, ROW_ORDER);
    int[] columns = Adjustments.order(arguments, COLUMN_ORDER);
    return Proofs.nearMds(
        layer(),
        Arrays.stream(definition.translate(n, dependence.subset().get()))
            .map(c -> c < n ? Ints.indexOf(columns, c) : n + Ints.indexOf(rows, c - n))
            .sorted()
            .toArray());
  }

  /** The positions of n dependent points, by the theorem or else from a witness. */
  public Optional<int[]> offendingSubset() {
    Dependence dependence = theorem(Deadline.never());
    return dependence.settled() ? dependence.subset() : subsetFromWitness();
  }

  private Optional<int[]> subsetFromWitness() {
    int n = arguments.order();
    Classification.Witness witness = Classification.of(definition.layer(arguments)).witness();
    List<Long> word = ImmutableList.copyOf(Iterables.concat(witness.input(), witness.output()));
    int[] support = IntStream.range(0, 2 * n).filter(i -> word.get(i) != 0).toArray();
    if (support.length > n) {
      return Optional.empty();
    }
    IntStream padded =
        IntStream.concat(Arrays.stream(support), Arrays.stream(Points.complement(support, 2 * n)));
    return Optional.of(definition.translate(n, padded.limit(n).toArray()));
  }

  /** The arguments of {@code widetrail construct} that rebuild it. */
  @Override
  public String toString() {
    return ArgumentText.format(family, arguments);
  }
}
