package dev.widetrail.framework.internal.engine;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.internal.Bijections;
import dev.widetrail.framework.internal.Mixing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One direction of a design as a key addition followed by {@link Step}s. Decryption takes the same
 * form as encryption, because S-boxes commute with the permutation and keys pass through the layer.
 */
public final class Pipeline {
  private final Design design;
  private final boolean encrypting;
  private final ImmutableList<Step> steps;

  public Pipeline(Design design, boolean encrypting) {
    this.design = design;
    this.encrypting = encrypting;
    this.steps = ImmutableList.copyOf(encrypting ? forwards() : backwards());
  }

  public Design design() {
    return design;
  }

  public ImmutableList<Step> steps() {
    return steps;
  }

  /** The key added first and then the key of each step, from the design's round keys. */
  public int[][] keys(int[][] roundKeys) {
    if (encrypting) {
      return roundKeys;
    }
    int[][] keys = new int[steps.size() + 1][];
    int round = design.rounds();
    keys[0] = roundKeys[round];
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      keys[i + 1] =
          step.sboxes().isEmpty() ? new int[design.cells()] : step.mix(roundKeys[--round]);
    }
    return keys;
  }

  private List<Step> forwards() {
    Mixing mixing = new Mixing(design.layer(), design.cellBits());
    ImmutableList<Integer> permutation = ImmutableList.copyOf(Ints.asList(design.permutation()));
    List<Step> steps = new ArrayList<>();
    for (int round = 1; round <= design.rounds(); round++) {
      ImmutableList<Integer> sources = design.permutesIn(round) ? permutation : unmoved();
      ImmutableList<Sbox> sboxes = perCell(cell -> design.sbox(sources.get(cell)));
      steps.add(new Step(sources, sboxes, design.mixesIn(round) ? mixing : null));
    }
    return steps;
  }

  private List<Step> backwards() {
    Mixing mixing = new Mixing(design.layer().inverse(), design.cellBits());
    int[] inverse = Bijections.invert(design.permutation(), "permutation");
    ImmutableList<Integer> permutation = perCell(cell -> inverse[cell]);
    List<Sbox> inverses = design.sboxes().stream().map(Sbox::inverse).toList();
    ImmutableList<Sbox> sboxes = perCell(cell -> inverses.get(cell % inverses.size()));
    List<Step> steps = new ArrayList<>();
    if (design.mixesIn(design.rounds())) {
      steps.add(new Step(unmoved(), ImmutableList.of(), mixing));
    }
    for (int round = design.rounds(); round >= 1; round--) {
      // Each step undoes its round's permutation and S-boxes, and the mixing of the round before.
      ImmutableList<Integer> sources = design.permutesIn(round) ? permutation : unmoved();
      steps.add(new Step(sources, sboxes, round > 1 ? mixing : null));
    }
    return steps;
  }

  private ImmutableList<Integer> unmoved() {
    return perCell(cell -> cell);
  }

  private <T> ImmutableList<T> perCell(IntFunction<T> value) {
    return IntStream.range(0, design.cells()).mapToObj(value).collect(toImmutableList());
  }
}
