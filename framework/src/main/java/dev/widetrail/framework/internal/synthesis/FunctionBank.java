package dev.widetrail.framework.internal.synthesis;

import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.SboxCircuit.Operation;
import dev.widetrail.framework.internal.synthesis.Recipes.Recipe;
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
  private static final int MOST_PAIRED = 300;

  /** The longest way to make a function that is searched for. */
  private static final int MOST_GATES = 4;

  private final SboxCircuit.Builder circuit;
  private final Map<Integer, Integer> signals = new LinkedHashMap<>();
  private final Recipes oneGate = new Recipes();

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
      make(cheapest(wanted));
      wanted.removeIf(signals::containsKey);
    }
  }

  /** The signal of a function, made if need be. */
  int signal(int function) {
    Integer known = signals.get(function);
    return known != null ? known : make(cheapest(List.of(function)));
  }

  private int make(Recipe recipe) {
    int signal = circuit.gate(recipe.operation(), signal(recipe.left()), signal(recipe.right()));
    hold(recipe.result(), signal);
    return signal;
  }

  private Recipe cheapest(List<Integer> functions) {
    for (int gates = 1; gates <= MOST_GATES; gates++) {
      for (int function : functions) {
        Optional<Recipe> recipe = inGates(function, gates);
        if (recipe.isPresent()) {
          return recipe.get();
        }
      }
    }
    return split(functions.get(0));
  }

  private Optional<Recipe> inGates(int function, int gates) {
    if (gates == 1) {
      return oneGate.find(function);
    }
    if (gates == 3) {
      return oneGate.findXorOfTwo(function);
    }
    for (int held : signals.keySet()) {
      if (inGates(function ^ held, gates - 1).isPresent()) {
        return Optional.of(new Recipe(Operation.XOR, function ^ held, held));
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
        oneGate.add(new Recipe(Operation.XOR, function, other));
        oneGate.add(new Recipe(Operation.AND, function, other));
        oneGate.add(new Recipe(Operation.OR, function, other));
        oneGate.add(new Recipe(Operation.AND_NOT, function, other));
        oneGate.add(new Recipe(Operation.AND_NOT, other, function));
      }
    }
  }
}
