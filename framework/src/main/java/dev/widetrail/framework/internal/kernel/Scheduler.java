package dev.widetrail.framework.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Orders a kernel so that few values are live at once. It is greedy, and keeps the best of a fixed
 * number of seeded tries, so the order is the same on every run.
 */
final class Scheduler {
  private static final int WORK = 3_000;

  private final List<Instruction> code;
  private final int registers;
  private final int[][] operands;
  private final List<List<Integer>> users = new ArrayList<>();

  private Scheduler(List<Instruction> code, int registers) {
    this.code = code;
    this.registers = registers;
    this.operands = code.stream().map(Instruction::operands).toArray(int[][]::new);
    code.forEach(instruction -> users.add(new ArrayList<>()));
    for (int i = code.size() - 1; i >= 0; i--) {
      if (isNeeded(i)) {
        for (int operand : operands[i]) {
          users.get(operand).add(i);
        }
      }
    }
  }

  /** The instructions to run, in order, without the leaves and without dead code. */
  static List<Integer> order(List<Instruction> code, int registers) {
    return new Scheduler(code, registers).best();
  }

  private boolean isNeeded(int i) {
    return code.get(i).isStore() || !users.get(i).isEmpty();
  }

  private List<Integer> best() {
    SplittableRandom random = new SplittableRandom(1);
    Attempt best = new Attempt(random);
    for (int tries = WORK / code.size(); tries > 0 && best.excess > 0; tries--) {
      Attempt attempt = new Attempt(random);
      best = attempt.excess < best.excess ? attempt : best;
    }
    return best.order;
  }

  private final class Attempt {
    /** Bounds the work on a huge kernel: only the most recently readied are considered. */
    private static final int WINDOW = 96;

    private final List<Integer> order = new ArrayList<>();
    private final List<Integer> ready = new ArrayList<>();
    private final int[] usesLeft = new int[code.size()];
    private final int[] waitingFor = new int[code.size()];
    private final int[] touchedAt = new int[code.size()];
    private int live;

    /** The live values beyond the registers, summed over all steps. */
    private long excess;

    Attempt(SplittableRandom random) {
      for (int i = 0; i < code.size(); i++) {
        usesLeft[i] = users.get(i).size();
        for (int operand : operands[i]) {
          waitingFor[i] += code.get(operand).isLeaf() ? 0 : 1;
        }
        if (waitingFor[i] == 0 && !code.get(i).isLeaf() && isNeeded(i)) {
          ready.add(i);
        }
      }
      while (!ready.isEmpty()) {
        int chosen = 0;
        double least = Double.MAX_VALUE;
        for (int k = Math.max(0, ready.size() - WINDOW); k < ready.size(); k++) {
          double cost = cost(ready.get(k)) + 0.6 * random.nextDouble();
          if (cost < least) {
            least = cost;
            chosen = k;
          }
        }
        issue(ready.remove(chosen));
      }
    }

    /** The growth in live values, less a little for what brings the end of a value nearer. */
    private double cost(int i) {
      if (code.get(i).isStore()) {
        return -10;
      }
      double cost = 1;
      for (int operand : operands[i]) {
        cost += (touchedAt[operand] == 0 ? 1 : 0) - 1.0 / usesLeft[operand];
      }
      for (int user : users.get(i)) {
        if (waitingFor[user] == 1) {
          return cost - (usesLeft[i] == 1 ? 0.6 : 0.3);
        }
      }
      return cost;
    }

    private void issue(int i) {
      order.add(i);
      for (int operand : operands[i]) {
        live += (touchedAt[operand] == 0 ? 1 : 0) - (--usesLeft[operand] == 0 ? 1 : 0);
        touchedAt[operand] = order.size();
      }
      touchedAt[i] = order.size();
      live += code.get(i).isStore() ? 0 : 1;
      excess += Math.max(0, live - registers);
      for (int user : users.get(i)) {
        if (--waitingFor[user] == 0) {
          ready.add(user);
        }
      }
    }
  }
}
