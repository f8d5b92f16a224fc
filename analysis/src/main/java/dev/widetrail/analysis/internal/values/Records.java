package dev.widetrail.analysis.internal.values;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lightest trail found so far for each number of layers. */
final class Records {
  /** A trail from one of the design's layers on. */
  record Entry(int start, List<Passage> passages, double weight) {}

  private final Course forwards;
  private final Course backwards;
  private final @Nullable Entry[] lightest;

  Records(Course forwards, Course backwards) {
    this.forwards = forwards;
    this.backwards = backwards;
    lightest = new Entry[forwards.rounds.size() + 1];
  }

  Entry get(int layers) {
    return requireNonNull(lightest[layers]);
  }

  /** Infinite while there is none. */
  double weight(int layers) {
    return lightest[layers] == null ? Double.POSITIVE_INFINITY : get(layers).weight;
  }

  /** What was walked backwards and then what was walked forwards, as one trail. */
  static List<Passage> join(List<Passage> behind, List<Passage> ahead) {
    List<Passage> trail =
        new ArrayList<>(Lists.transform(Lists.reverse(behind), Passage::reversed));
    trail.addAll(ahead);
    return trail;
  }

  /** Offers every run of a trail's layers, each with the best values at its two loose ends. */
  void offer(int start, List<Passage> trail) {
    int size = trail.size();
    double[] before = new double[size + 1];
    double[] asFirst = new double[size];
    double[] asLast = new double[size];
    for (int i = 0; i < size; i++) {
      Passage passage = trail.get(i);
      before[i + 1] = before[i] + ahead(start + i).weight(passage.inputs, passage.outputs);
      asFirst[i] = behind(start + i).least(passage.outputs);
      asLast[i] = ahead(start + i).least(passage.inputs);
    }
    for (int length = 1; length <= size; length++) {
      int best = -1;
      double least = weight(length);
      for (int first = 0, last = length - 1; last < size; first++, last++) {
        double weight =
            asLast[last] + (length == 1 ? 0 : asFirst[first] + before[last] - before[first + 1]);
        if (weight < least - Completion.SLACK) {
          best = first;
          least = weight;
        }
      }
      if (best >= 0) {
        List<Passage> run = new ArrayList<>(trail.subList(best, best + length));
        long[] outputs = run.get(0).outputs;
        long[] inputs = run.get(length - 1).inputs;
        run.set(0, new Passage(behind(start + best).lightestOutputs(outputs), outputs));
        run.set(
            length - 1,
            new Passage(inputs, ahead(start + best + length - 1).lightestOutputs(inputs)));
        lightest[length] = new Entry(start + best, run, least);
      }
    }
  }

  private ValueRound ahead(int layer) {
    return forwards.rounds.get(layer);
  }

  private ValueRound behind(int layer) {
    return backwards.rounds.get(backwards.mirror(layer));
  }
}
