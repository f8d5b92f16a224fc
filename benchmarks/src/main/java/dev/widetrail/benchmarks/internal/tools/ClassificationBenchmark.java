package dev.widetrail.benchmarks.internal.tools;

import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to find both branch numbers, with a case for each of the classifier's searches. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ClassificationBenchmark {
  @Param({"aes", "whirlpool", "mds-16", "random-16", "bits-32", "cells-8x8"})
  public String matrix;

  private Layer layer;

  @Setup
  public void build() {
    Field bytes = Field.binary(0x11b);
    // A Cauchy matrix plus ones: MDS, since no sum of points below 0x80 is 0x80, yet not Cauchy.
    Matrix.Entries twisted = (i, j) -> bytes.divide(0x80, i ^ (16 + j)) ^ 1;
    layer =
        switch (matrix) {
          case "mds-16" -> Layer.of(Matrix.of(bytes, 16, 16, twisted));
          case "random-16" -> random(bytes, 16);
          case "bits-32" -> random(Field.GF2, 32);
          case "cells-8x8" -> random(Field.GF2, 64).withCellBits(8);
          default -> Layers.named(matrix);
        };
  }

  private static Layer random(Field field, int order) {
    Random random = new Random(1);
    return Layer.of(Matrix.of(field, order, order, (i, j) -> random.nextInt((int) field.size())));
  }

  @Benchmark
  public Classification classify() {
    return Classification.of(layer);
  }
}
