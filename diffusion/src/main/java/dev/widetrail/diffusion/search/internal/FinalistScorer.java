package dev.widetrail.diffusion.search.internal;

import com.google.common.collect.Collections2;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.internal.family.Listing;
import dev.widetrail.diffusion.search.Query;
import dev.widetrail.diffusion.search.Result;
import dev.widetrail.diffusion.search.Scorer;
import dev.widetrail.diffusion.search.Scorer.Score;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Gives a finalist its real cost and, in a design, the orders of rows and columns that do best. */
final class FinalistScorer {
  private static final int SAMPLED_ORDERS = 5;

  private final Query query;
  private final Optional<Scorer> scorer;
  private final List<Long> identity;
  private volatile boolean exact = true;

  FinalistScorer(Query query, Optional<Scorer> scorer) {
    this.query = query;
    this.scorer = scorer;
    this.identity = LongStream.range(0, query.order()).boxed().toList();
  }

  /** Whether no score was cut short so far. */
  boolean wasExact() {
    return exact;
  }

  void weigh(Construction finalist, Unit unit, Consumer<Result> results) {
    if (scorer.isEmpty()) {
      results.accept(new Result(finalist, xors(finalist), Optional.empty(), OptionalLong.empty()));
      return;
    }
    Map<Score, Construction> best = new LinkedHashMap<>();
    for (Construction ordered : orders(finalist, unit)) {
      Unit.checkWanted();
      Score score = scorer.get().score(ordered.layer());

      if (best.keySet().stream().noneMatch(other -> Ranking.isAtLeast(other, score))) {
        best.keySet().removeIf(other -> Ranking.isAtLeast(score, other));
        best.put(score, ordered);
      }
      if (!score.exact()) {
        exact = false;
        break; // Each further order would take the scorer's whole time limit again.
      }
    }
    best.forEach(
        (score, ordered) -> {
          int xors = xors(ordered);
          OptionalLong gates =
              score.matchedRounds().stream()
                  .mapToLong(rounds -> scorer.get().gatesPerBlock(xors, rounds))
                  .findAny();
          results.accept(new Result(ordered, xors, Optional.of(score), gates));
        });
  }

  private int xors(Construction construction) {
    Unit.checkWanted();
    return XorCircuit.of(construction.layer(), query.cellBits()).xors();
  }

  /** All orders if there are 36 at most, and otherwise the given one and a sample. */
  private List<Construction> orders(Construction finalist, Unit unit) {
    List<Construction> orders = new ArrayList<>(List.of(finalist));
    if (query.matrixClass() == MatrixClass.MDS || unit.space().freedom() == Listing.Freedom.NONE) {
      return orders; // An MDS layer allows the same patterns in every order.
    }
    if (query.order() <= (query.involutory() ? 4 : 3)) {
      Collection<List<Long>> all = Collections2.orderedPermutations(identity);
      for (List<Long> rows : all) {
        for (List<Long> columns : query.involutory() ? List.of(rows) : all) {
          orders.add(ordered(finalist, rows, columns));
        }
      }
      return orders;
    }
    Random random = new Random(unit.seed());
    for (int i = 0; i < SAMPLED_ORDERS; i++) {
      List<Long> rows = shuffled(random);
      orders.add(ordered(finalist, rows, query.involutory() ? rows : shuffled(random)));
    }
    return orders;
  }

  private List<Long> shuffled(Random random) {
    List<Long> order = new ArrayList<>(identity);
    Collections.shuffle(order, random);
    return order;
  }

  private static Construction ordered(Construction plain, List<Long> rows, List<Long> columns) {
    return plain
        .with(Parameter.ROW_ORDER, Longs.toArray(rows))
        .with(Parameter.COLUMN_ORDER, Longs.toArray(columns));
  }
}
