package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Classification.Bounds;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import dev.widetrail.internal.Deadline;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Closes in on a layer's differential branch number. Any step may throw {@link Stopped}, and the
 * bounds hold at all times.
 */
final class BranchSearch {
  private static final int MOST_SAMPLING_STEPS = 1 << 27;

  /** Up to this weight, a direct search costs less than an elimination. */
  private static final int LIGHT = 3;

  private final Layer layer;
  private final Deadline deadline;
  private int least = 1;
  private int most;
  private long[] lightest;
  private @Nullable InformationSet fromOutputs;

  BranchSearch(Layer layer, Deadline deadline) {
    this.layer = layer;
    this.deadline = deadline;
    this.lightest = Codewords.first(layer);
    this.most = Codewords.weight(layer, lightest);
  }

  Bounds bounds() {
    return new Bounds(least, most);
  }

  boolean isOpen() {
    return least < most;
  }

  /** The input of the lightest word found. */
  long[] lightest() {
    return lightest;
  }

  /** Looks for ever lighter words: the quickest way for a small layer. */
  void descend() {
    while (isOpen()) {
      settle(most - 1, Codewords.find(layer, new BranchQuestion(most - 1, most - 1, 1), deadline));
    }
  }

  /** Raises the lower bound by one, or finds a word that attains it. */
  void ascend() {
    if (least <= LIGHT) {
      settle(least, Codewords.find(layer, new BranchQuestion(least, least, 1), deadline));
      return;
    }
    sample();
    if (isOpen()) {
      probe(least);
    }
  }

  /**
   * Decides whether any word weighs at most {@code weight}. Such a word has few nonzero inputs or
   * few nonzero outputs, so two shallow searches, one from each side, replace a deep one.
   */
  void probe(int weight) {
    InformationSet outputs = fromOutputs();
    int overlap = outputs.freeInputs();
    // With a singular matrix, the second side would have to split cells.
    int inputs = overlap > 0 && layer.cellBits() > 1 ? weight : (weight + overlap) / 2;
    Optional<long[]> word = Codewords.find(layer, new BranchQuestion(weight, inputs, 1), deadline);
    if (word.isEmpty() && inputs < Math.min(weight, layer.order())) {
      Layer other = Layer.of(outputs.matrix());
      other = layer.cellBits() > 1 ? other.withCellBits(layer.cellBits()) : other;
      BranchQuestion rest = new BranchQuestion(weight, weight - (inputs + 1) + overlap, 1);
      word = Codewords.find(other, rest, deadline).map(outputs::input);
    }
    settle(weight, word);
  }

  private InformationSet fromOutputs() {
    if (fromOutputs == null) {
      InformationSet set = new InformationSet(layer, new Meter(deadline::hasPassed));
      for (int cell = 0; cell < layer.order(); cell++) {
        set.release(layer.order() + cell);
      }
      fromOutputs = set;
    }
    return fromOutputs;
  }

  /** Tries random information sets for a light word, for longer as the proofs get dearer. */
  private void sample() {
    int size = layer.matrix().rows();
    double steps = Math.min(Math.scalb((double) size, least + 5), MOST_SAMPLING_STEPS);
    InformationSet set = new InformationSet(layer, new Meter(deadline::hasPassed));
    Random random = new Random(least);
    for (; steps > 0 && isOpen(); steps -= size * size * layer.cellBits()) {
      set.unitWordBelow(most).ifPresent(this::improve);
      set.release(random.nextInt(2 * layer.order()));
    }
  }

  private void settle(int weight, Optional<long[]> word) {
    if (word.isEmpty()) {
      least = weight + 1;
    } else {
      improve(word.get());
    }
  }

  private void improve(long[] input) {
    lightest = input;
    most = Codewords.weight(layer, input);
  }
}
