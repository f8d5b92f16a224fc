package dev.widetrail.analysis.values;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;

/**
 * The differences or masks at the S-boxes of consecutive layers. Each state lists its cells down
 * the columns.
 *
 * @param start the first of those layers in the design, from 0
 * @param inputs what enters each layer of S-boxes
 * @param outputs what leaves it, before the linear steps
 * @param weight -log2 of the probability or squared correlation, for independent round keys
 */
public record RealTrail(
    int start,
    ImmutableList<ImmutableIntArray> inputs,
    ImmutableList<ImmutableIntArray> outputs,
    double weight) {}
