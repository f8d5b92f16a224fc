package dev.widetrail.analysis;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;

/**
 * A differential trail over actual values, through a design cut to the trail's rounds. A difference
 * is a list of cells. Probabilities are averages over independent round keys.
 *
 * @param differences the difference that enters each round's S-boxes; the first is the plaintexts'
 * @param output the difference of the ciphertexts
 * @param probability that a pair follows this very trail
 * @param differentialProbability that it ends in the same output, by this trail or any other
 */
public record DifferentialTrail(
    ImmutableList<ImmutableIntArray> differences,
    ImmutableIntArray output,
    double probability,
    double differentialProbability) {
  public int rounds() {
    return differences.size();
  }

  public ImmutableIntArray input() {
    return differences.get(0);
  }

  public int activeSboxes() {
    return (int)
        differences.stream().flatMapToInt(ImmutableIntArray::stream).filter(x -> x != 0).count();
  }
}
