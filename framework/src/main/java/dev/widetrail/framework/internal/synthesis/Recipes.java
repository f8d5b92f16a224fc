package dev.widetrail.framework.internal.synthesis;

import dev.widetrail.framework.SboxCircuit.Operation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The first known way to make each of many functions of five inputs. */
final class Recipes {
  /** A gate whose operands are given as truth tables. */
  record Recipe(Operation operation, int left, int right) {
    int result() {
      return (int) operation.apply(left, right);
    }
  }

  private static final int FILTER_BITS = 22;

  private final Map<Integer, Recipe> byScrambledResult = new HashMap<>();

  /** Turns away nearly all of the millions of look-ups that fail, before they reach the map. */
  private final BitSet filter = new BitSet();

  private int[] results = new int[64];

  void add(Recipe recipe) {
    int count = byScrambledResult.size();
    int key = scramble(recipe.result());
    if (byScrambledResult.putIfAbsent(key, recipe) == null) {
      filter.set(key >>> (Integer.SIZE - FILTER_BITS));
      results = count < results.length ? results : Arrays.copyOf(results, 2 * count);
      results[count] = recipe.result();
    }
  }

  Optional<Recipe> find(int function) {
    int key = scramble(function);
    return filter.get(key >>> (Integer.SIZE - FILTER_BITS))
        ? Optional.ofNullable(byScrambledResult.get(key))
        : Optional.empty();
  }

  Optional<Recipe> findXorOfTwo(int function) {
    for (int i = 0; i < byScrambledResult.size(); i++) {
      if (find(function ^ results[i]).isPresent()) {
        return Optional.of(new Recipe(Operation.XOR, function ^ results[i], results[i]));
      }
    }
    return Optional.empty();
  }

  /** One to one, as the factor is odd. Truth tables are too regular to hash as they are. */
  private static int scramble(int function) {
    return function * 0x9e3779b9;
  }
}
