package dev.widetrail.diffusion.construct;

import static java.util.stream.Collectors.joining;

import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Outcome.Found;
import dev.widetrail.diffusion.construct.Outcome.NoneExists;
import dev.widetrail.diffusion.construct.Outcome.NoneFound;
import dev.widetrail.diffusion.internal.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Answers a request. Without a deadline, a search is one turn for each space of parameters. */
final class Inquiry {
  private Inquiry() {}

  static Outcome answer(Request request, Optional<Deadline> deadline) {
    Optional<Construction> only = request.onlyConstruction();
    if (only.isPresent()) {
      return judge(request, only.get(), deadline.orElse(Deadline.never()));
    }
    Optional<String> bound = Obstacles.toAnyMatrix(request);
    if (bound.isPresent()) {
      return new NoneExists(
          "there is no " + request.subject() + ": " + bound.get(), Alternatives.to(request));
    }
    List<Hunt> hunts = hunts(request);
    Optional<String> conjecture = Obstacles.conjectured(request);
    Optional<Found> found =
        run(hunts, deadline.filter(unused -> conjecture.isEmpty()).map(Inquiry::earlier));
    if (found.isPresent()) {
      return found.get();
    }
    String lines = hunts.stream().map(hunt -> "\n  " + hunt.account()).collect(joining());
    // With neither a family nor a parameter, the request is for any matrix at all.
    boolean narrowed =
        request.family().isPresent()
            || !request.given().values().keySet().stream().allMatch(Parameter::isAdjustment);
    String subject = request.subject();
    return narrowed && hunts.stream().allMatch(Hunt::isRefuted)
        ? new NoneExists("no " + subject + " fits the request" + lines, Alternatives.to(request))
        : new NoneFound(
            "the search met no " + subject + lines + conjecture.map(c -> "\n  " + c).orElse(""),
            Alternatives.to(request));
  }

  /** Leaves an eighth of the time for finding an alternative. */
  private static Deadline earlier(Deadline deadline) {
    return Deadline.after(deadline.remaining().dividedBy(8).multipliedBy(7));
  }

  static Optional<Found> firstTurn(Request request) {
    return Obstacles.toAnyMatrix(request).isPresent()
        ? Optional.empty()
        : run(hunts(request), Optional.empty());
  }

  private static List<Hunt> hunts(Request request) {
    List<Hunt> hunts = new ArrayList<>();
    for (MatrixClass wanted : request.classes()) {
      for (Family family : request.families()) {
        hunts.add(new Hunt(request, family, wanted));
      }
    }
    return hunts;
  }

  private static Optional<Found> run(List<Hunt> hunts, Optional<Deadline> deadline) {
    do {
      for (Hunt hunt : hunts) {
        Optional<Found> found = hunt.takeTurn(deadline);
        if (found.isPresent()) {
          return found;
        }
      }
    } while (deadline.isPresent()
        && !deadline.get().hasPassed()
        && !hunts.stream().allMatch(Hunt::isOver));
    return Optional.empty();
  }

  private static Outcome judge(Request request, Construction construction, Deadline deadline) {
    if (request.involutory() && !construction.layer().isInvolutory()) {
      return new NoneExists(
          "these parameters give a matrix that is not involutory", Alternatives.to(request));
    }
    Classification classification = construction.classify(deadline);
    if (request.wanted().isEmpty() || classification.matrixClass().equals(request.wanted())) {
      return new Found(construction, classification);
    }
    MatrixClass wanted = request.wanted().get();
    if (classification.matrixClass().isEmpty()) {
      return new NoneFound(
          "these parameters give a matrix that was not proved %s in the time allowed"
              .formatted(wanted),
          Alternatives.to(request));
    }
    return new NoneExists(
        "these parameters give a matrix of class %s, not %s%s"
            .formatted(
                classification.matrixClass().get(), wanted, cause(request, construction, deadline)),
        Alternatives.to(request));
  }

  private static String cause(Request request, Construction construction, Deadline deadline) {
    Arguments arguments = request.given().withDefault(Parameter.POWER, construction.order());
    return construction
        .applyTheorems(deadline)
        .subset()
        .map(subset -> Points.select(Shapes.points(construction.family(), arguments), subset))
        .map(points -> ": V is singular on the points " + ArgumentText.numbers(points))
        .orElse("");
  }
}
