package dev.widetrail.framework.synthesis;

import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.SboxCircuit.Operation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The functions of the first five inputs that a circuit holds, as 32-bit truth tables, and those
 * that one more gate would give. With a hundred held, nearly any function is the XOR of two of the
 * latter, and so costs three gates. Functions here are 0 at input 0, which every gate preserves.
 */
final class FunctionBank {
  static final int VARIABLES = 5;

  private static final int[] PROJECTIONS = {
    0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000
  };

  /** Later functions are not paired, since memory grows with the square of this. */
  private static final int MOST_PAIRED = 250;

  private record Recipe(Operation operation, int left, int right) {}

  private final SboxCircuit.Builder circuit;
  private final Map<Integer, Integer> signals = new LinkedHashMap<>();
  private final Map<Integer, Recipe> recipes = new LinkedHashMap<>();

  FunctionBank(SboxCircuit.Builder circuit, int inputs) {
    this.circuit = circuit;
    for (int input = 0; input < Math.min(inputs, VARIABLES); input++) {
      hold(PROJECTIONS[input], input);
    }
  }

  /** Makes these functions, the cheapest first, since each makes the others cheaper. */
  void makeAll(Collection<Integer> functions) {
    List<Integer> wanted = new ArrayList<>(functions);
    while (!wanted.isEmpty() && signals.size() < MOST_PAIRED) {
      int next =
          wanted.stream()
              .filter(recipes::containsKey)
              .findFirst()
              .or(
                  () ->
                      wanted.stream()
                          .filter(f -> asXor(f, signals.keySet()).isPresent())
                          .findFirst())
              .or(
                  () ->
                      wanted.stream()
                          .filter(f -> asXor(f, recipes.keySet()).isPresent())
                          .findFirst())
              .orElse(wanted.get(0));
      signal(next);
      wanted.removeIf(signals::containsKey);
    }
  }

  /** The signal of a function, made if need be. */
  int signal(int function) {
    Integer known = signals.get(function);
    if (known != null) {
      return known;
    }
    Recipe recipe =
        Optional.ofNullable(recipes.get(function))
            .or(() -> asXor(function, signals.keySet()))
            .or(() -> asXor(function, recipes.keySet()))
            .orElseGet(() -> split(function));
    int signal = circuit.gate(recipe.operation, signal(recipe.left), signal(recipe.right));
    hold(function, signal);
    return signal;
  }

  /** The function as the XOR of one of the candidates and something that one gate gives. */
  private Optional<Recipe> asXor(int function, Collection<Integer> candidates) {
    for (int candidate : candidates) {
      if (recipes.containsKey(function ^ candidate)) {
        return Optional.of(new Recipe(Operation.XOR, function ^ candidate, candidate));
      }
    }
    return Optional.empty();
  }

  /** Davio's expansion on the last variable that the function depends on. */
  private static Recipe split(int function) {
    for (int variable = VARIABLES - 1; ; variable--) {
      int x = PROJECTIONS[variable];
      int low = function & ~x;
      int atZero = low | (low << (1 << variable));
      if (atZero == 0) {
        int atOne = function | (function >>> (1 << variable));
        return (atOne & 1) == 0
            ? new Recipe(Operation.AND, x, atOne)
            : new Recipe(Operation.AND_NOT, x, ~atOne);
      }
      if (atZero != function) {
        return new Recipe(Operation.XOR, atZero, function ^ atZero);
      }
    }
  }

  private void hold(int function, int signal) {
    signals.put(function, signal);
    if (signals.size() <= MOST_PAIRED) {
      for (int other : signals.keySet()) {
        note(Operation.XOR, function, other);
        note(Operation.AND, function, other);
        note(Operation.OR, function, other);
        note(Operation.AND_NOT, function, other);
        note(Operation.AND_NOT, other, function);
      }
    }
  }

  private void note(Operation operation, int left, int right) {
    recipes.putIfAbsent((int) operation.apply(left, right), new Recipe(operation, left, right));
  }
}
