package dev.widetrail.analysis.internal.paths;

import dev.widetrail.analysis.internal.model.Transitions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Carries a table of costs through the mixing of one column: each output pattern gets the least
 * cost of the inputs that can become it. The minima form a circuit in which outputs share work.
 */
final class ColumnMixer {
  private static final int NONE = -1;
  private static final int MAX_BATCH = 128;

  private record Gate(int left, int right) {}

  private final int order;
  private final List<Gate> gates = new ArrayList<>();
  private final Map<Gate, Integer> signalOf = new HashMap<>();
  private final int[] outputs;
  private final long[][] signals;
  private final int[] places;

  /** A mixer for tables of so many words. */
  ColumnMixer(Transitions transitions, int words) {
    order = transitions.order();
    // Outputs mostly agree on which heavy inputs they allow, so those are put side by side.
    int[] inputs = transitions.lightestFirst();
    outputs = new int[inputs.length];
    for (int output = 0; output < outputs.length; output++) {
      int[] level = inputs.clone();
      for (int i = 0; i < level.length; i++) {
        level[i] = transitions.allows(inputs[i], output) ? inputs[i] : NONE;
      }
      for (int size = level.length / 2; size > 0; size /= 2) {
        for (int i = 0; i < size; i++) {
          level[i] = minimum(level[2 * i], level[2 * i + 1]);
        }
      }
      outputs[output] = level[0];
    }
    places = new int[Math.min(MAX_BATCH, words >> order)];
    signals = new long[inputs.length + gates.size()][places.length];
  }

  private int minimum(int left, int right) {
    if (left == NONE || right == NONE) {
      return Math.max(left, right);
    }
    return signalOf.computeIfAbsent(
        new Gate(left, right),
        gate -> {
          gates.add(gate);
          return outputs.length + gates.size() - 1;
        });
  }

  /** Mixes, in place, the column that starts at this bit of the index, above the lanes' bits. */
  void mix(long[] costs, int firstBit) {
    int shift = firstBit - Lanes.INDEX_BITS;
    for (int batch = 0; batch < costs.length >> order; batch += places.length) {
      locate(batch, shift);
      for (int input = 0; input < outputs.length; input++) {
        load(costs, input << shift, signals[input]);
      }
      for (int i = 0; i < gates.size(); i++) {
        Gate gate = gates.get(i);
        min(signals[gate.left()], signals[gate.right()], signals[outputs.length + i]);
      }
      for (int output = 0; output < outputs.length; output++) {
        store(signals[outputs[output]], costs, output << shift);
      }
    }
  }

  private void locate(int batch, int shift) {
    for (int i = 0; i < places.length; i++) {
      int rest = batch + i;
      places[i] = (rest >> shift << (shift + order)) | (rest & ((1 << shift) - 1));
    }
  }

  private void load(long[] costs, int offset, long[] signal) {
    for (int i = 0; i < places.length; i++) {
      signal[i] = costs[places[i] + offset];
    }
  }

  private void store(long[] signal, long[] costs, int offset) {
    for (int i = 0; i < places.length; i++) {
      costs[places[i] + offset] = signal[i];
    }
  }

  /** One index into three whole arrays is the form that the JIT turns into vector code. */
  private static void min(long[] left, long[] right, long[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = Lanes.min(left[i], right[i]);
    }
  }
}
