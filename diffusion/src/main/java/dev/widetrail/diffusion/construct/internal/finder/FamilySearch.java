package dev.widetrail.diffusion.construct.internal.finder;

import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.Outcome.Found;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Dependence;
import dev.widetrail.diffusion.construct.internal.family.Choices;
import dev.widetrail.diffusion.construct.internal.family.Definition;
import dev.widetrail.diffusion.construct.internal.family.Recipe;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The search of one family for one class. Its spaces take turns, so none can starve the rest. */
final class FamilySearch {

  private static final int CHOICES_PER_TURN = 64;

  private final Request request;
  private final Family family;
  private final MatrixClass wanted;
  private final List<Choices> spaces;
  private final List<Choices> open;
  private Optional<String> refutation;
  private long tried;
  private long unsettled;

  /** Lists leave out choices that keep the class, but those might have been involutory. */
  private long notInvolutory;

  FamilySearch(Request request, Family family, MatrixClass wanted) {
    this.request = request;
    this.family = family;
    this.wanted = wanted;
    Definition definition = Definition.of(family);
    this.refutation = definition.obstacle(request.given(), wanted);
    this.spaces = refutation.isPresent() ? List.of() : definition.choices(request.demand(wanted));
    this.open = new ArrayList<>(spaces);
  }

  boolean isRefuted() {
    return refutation.isPresent();
  }

  boolean isOver() {
    return isRefuted() || open.isEmpty();
  }

  Optional<Found> takeTurn(Optional<Deadline> deadline) {
    for (Choices space : List.copyOf(open)) {
      for (int i = 0; i < CHOICES_PER_TURN && !isRefuted() && space.choices().hasNext(); i++) {
        if (deadline.isPresent() && deadline.get().hasPassed()) {
          return Optional.empty();
        }
        tried++;
        Optional<Found> found = examine(space.choices().next(), deadline);
        if (found.isPresent()) {
          return found;
        }
      }
      if (!space.choices().hasNext()) {
        open.remove(space);
        if (space.complete() && unsettled + notInvolutory == 0) {
          refutation = Optional.of("a complete search of " + space.name() + " finds none");
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Found> examine(Arguments choice, Optional<Deadline> deadline) {
    if (request.involutory() && !Definition.of(family).mayBeInvolutory(choice)) {
      notInvolutory++;
      return Optional.empty();
    }
    return Recipe.ifSound(family, choice).flatMap(sound -> prove(sound, deadline));
  }

  private Optional<Found> prove(Recipe recipe, Optional<Deadline> deadline) {
    Optional<Classification> proof = proveClass(recipe, deadline);
    if (proof.isPresent() && request.involutory() && !recipe.layer().isInvolutory()) {
      notInvolutory++;
      return Optional.empty();
    }
    return proof.map(classification -> Finder.found(recipe, classification));
  }

  private Optional<Classification> proveClass(Recipe recipe, Optional<Deadline> deadline) {
    Dependence dependence = recipe.theorem(deadline.orElse(Deadline.never()));
    if (dependence.settled()) {
      return dependence.subset().isEmpty() == (wanted == MatrixClass.MDS)
          ? Optional.of(recipe.conclude(dependence))
          : Optional.empty();
    }
    if (recipe.arguments().order() <= Definition.MAX_QUICK_ORDER) {
      return wanted.contains(recipe.layer().matrix())
          ? Optional.of(Classification.of(recipe.layer()))
          : Optional.empty();
    }
    // A polynomial without a skip set may hide a Cauchy matrix, which is recognised at any order.
    boolean inReach =
        recipe.arguments().order() <= Definition.MAX_CHECKED_ORDER
            || !recipe.arguments().has(Parameter.SKIP);
    Optional<Classification> checked =
        deadline
            .filter(unused -> inReach)
            .map(end -> Classification.of(recipe.layer(), end.remaining()))
            .filter(classification -> classification.matrixClass().isPresent());
    if (checked.isEmpty()) {
      unsettled++;
    }
    return checked.filter(classification -> classification.matrixClass().get() == wanted);
  }

  /** Why there is no such matrix, or how far the search went. */
  String account() {
    String head = family + (request.wanted().isPresent() ? "" : ", " + wanted) + ": ";
    if (refutation.isPresent()) {
      return head + refutation.get();
    }
    if (spaces.isEmpty()) {
      return head + "no skip set that could give one can be proved at this order";
    }

    return String.format(
            Locale.ROOT, "%stried %,d choices of %s", head, tried, spaces.get(0).name())
        + (spaces.size() > 1 ? " and of " + (spaces.size() - 1) + " more kinds" : "")
        + (unsettled > 0 ? " (" + unsettled + " of them too large to settle)" : "")
        + (notInvolutory > 0 ? " (" + notInvolutory + " set aside as not involutory)" : "");
  }
}
