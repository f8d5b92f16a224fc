package dev.widetrail.diffusion.construct;

import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Outcome.Found;
import dev.widetrail.diffusion.internal.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The search of one family for one class. Its spaces take turns, so none can starve the rest. */
final class Hunt {
  /** Up to this order, checking a matrix takes milliseconds and needs no deadline. */
  static final int MAX_QUICK_ORDER = 10;

  /** Past this order, checking every minor is out of reach. */
  static final int MAX_CHECKED_ORDER = 18;

  private static final int CHOICES_PER_TURN = 64;

  private final Request request;
  private final Family family;
  private final MatrixClass wanted;
  private final List<Space> spaces;
  private final List<Space> open;
  private Optional<String> refutation;
  private long tried;
  private long unsettled;

  /** Lists leave out choices that keep the class, but those might have been involutory. */
  private long notInvolutory;

  Hunt(Request request, Family family, MatrixClass wanted) {
    this.request = request;
    this.family = family;
    this.wanted = wanted;
    this.refutation = Obstacles.toFamily(family, request.given(), wanted);
    this.spaces =
        refutation.isPresent()
            ? List.of()
            : family == Family.RECURSIVE
                ? new RecursiveSpaces(request, wanted).all()
                : new PointSpaces(request, wanted).all(family);
    this.open = new ArrayList<>(spaces);
  }

  boolean isRefuted() {
    return refutation.isPresent();
  }

  boolean isOver() {
    return isRefuted() || open.isEmpty();
  }

  Optional<Found> takeTurn(Optional<Deadline> deadline) {
    for (Space space : List.copyOf(open)) {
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
    // A large power is dear to build, and its polynomial already tells whether it is involutory.
    if (request.involutory()
        && family == Family.RECURSIVE
        && choice.order() > MAX_QUICK_ORDER
        && !choice.isAdjusted()
        && !Shapes.powerIsInvolutory(choice)) {
      notInvolutory++;
      return Optional.empty();
    }
    return Construction.ifSound(family, choice).flatMap(sound -> prove(sound, deadline));
  }

  private Optional<Found> prove(Construction construction, Optional<Deadline> deadline) {
    Optional<Classification> proof = proveClass(construction, deadline);
    if (proof.isPresent() && request.involutory() && !construction.layer().isInvolutory()) {
      notInvolutory++;
      return Optional.empty();
    }
    return proof.map(classification -> new Found(construction, classification));
  }

  private Optional<Classification> proveClass(
      Construction construction, Optional<Deadline> deadline) {
    Finding finding = construction.applyTheorems(deadline.orElse(Deadline.never()));
    if (finding.settled()) {
      return finding.subset().isEmpty() == (wanted == MatrixClass.MDS)
          ? Optional.of(construction.conclude(finding))
          : Optional.empty();
    }
    if (construction.order() <= MAX_QUICK_ORDER) {
      return wanted.contains(construction.layer().matrix())
          ? Optional.of(Classification.of(construction.layer()))
          : Optional.empty();
    }
    // A polynomial without a skip set may hide a Cauchy matrix, which is recognised at any order.
    boolean inReach =
        construction.order() <= MAX_CHECKED_ORDER
            || !construction.parameters().containsKey(Parameter.SKIP);
    Optional<Classification> checked =
        deadline
            .filter(unused -> inReach)
            .map(end -> Classification.of(construction.layer(), end.remaining()))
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
