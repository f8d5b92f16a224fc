package dev.widetrail.benchmarks.internal.jmh;

import com.google.common.collect.ImmutableList;
import java.io.Serializable;

/**
 * What a fork measured for one order.
 *
 * @param samples speeds in MB/s
 * @param wordBits the width of the words that the engine ran on
 * @param steady whether the JIT had finished, the vector code included
 */
record Turns(ImmutableList<Double> samples, int wordBits, boolean steady) implements Serializable {}
