package dev.widetrail.diffusion.construct.internal.finder;

import static java.util.stream.Collectors.joining;

import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.Outcome;
import dev.widetrail.diffusion.construct.Outcome.Found;
import dev.widetrail.diffusion.construct.Outcome.NoneExists;
import dev.widetrail.diffusion.construct.Outcome.NoneFound;
import dev.widetrail.diffusion.construct.internal.Adjustments;
import dev.widetrail.diffusion.construct.internal.ArgumentText;
import dev.widetrail.diffusion.construct.internal.family.Recipe;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Answers a request. Without a deadline, a search is one turn for each space of parameters. */
public final class Finder {
  private Finder() {}

  public static Outcome answer(Request request, Optional<Deadline> deadline) {
    Optional<Recipe> only = request.onlyRecipe();
    if (only.isPresent()) {
      return check(request, only.get(), deadline.orElse(Deadline.never()));
    }
    Optional<String> bound = Obstacles.toAnyMatrix(request);
    if (bound.isPresent()) {
      return new NoneExists(
          "there is no " + request.subject() + ": " + bound.get(), Alternatives.to(request));
    }
    List<FamilySearch> searches = searches(request);
    Optional<String> conjecture = Obstacles.conjectured(request);
    Optional<Found> found =
        run(searches, deadline.filter(unused -> conjecture.isEmpty()).map(Finder::earlier));
    if (found.isPresent()) {
      return found.get();
    }
    String lines = searches.stream().map(search -> "\n  " + search.account()).collect(joining());
    // With neither a family nor a parameter, the request is for any matrix at all.
    boolean narrowed =
        request.family().isPresent()
            || !request.given().values().keySet().stream()
                .allMatch(Adjustments.PARAMETERS::contains);
    String subject = request.subject();
    return narrowed && searches.stream().allMatch(FamilySearch::isRefuted)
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
        : run(searches(request), Optional.empty());
  }

  private static List<FamilySearch> searches(Request request) {
    List<FamilySearch> searches = new ArrayList<>();
    for (MatrixClass wanted : request.classes()) {
      for (Family family : request.families()) {
        searches.add(new FamilySearch(request, family, wanted));
      }
    }
    return searches;
  }

  private static Optional<Found> run(List<FamilySearch> searches, Optional<Deadline> deadline) {
    do {
      for (FamilySearch search : searches) {
        Optional<Found> found = search.takeTurn(deadline);
        if (found.isPresent()) {
          return found;
        }
      }
    } while (deadline.isPresent()
        && !deadline.get().hasPassed()
        && !searches.stream().allMatch(FamilySearch::isOver));
    return Optional.empty();
  }

  private static Outcome check(Request request, Recipe recipe, Deadline deadline) {
    if (request.involutory() && !recipe.layer().isInvolutory()) {
      return new NoneExists(
          "these parameters give a matrix that is not involutory", Alternatives.to(request));
    }
    Classification classification = recipe.classify(deadline);
    if (request.wanted().isEmpty() || classification.matrixClass().equals(request.wanted())) {
      return found(recipe, classification);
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
            .formatted(classification.matrixClass().get(), wanted, cause(recipe, deadline)),
        Alternatives.to(request));
  }

  private static String cause(Recipe recipe, Deadline deadline) {
    return recipe
        .dependentPoints(deadline)
        .map(points -> ": V is singular on the points " + ArgumentText.numbers(points))
        .orElse("");
  }

  static Found found(Recipe recipe, Classification classification) {
    return new Found(Construction.parse(recipe.toString()), classification);
  }
}
