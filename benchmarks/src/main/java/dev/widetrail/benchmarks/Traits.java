package dev.widetrail.benchmarks;

import com.google.common.collect.Comparators;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.impossible.Impossibility;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What is known of a layer in a design without looking at its trails. */
record Traits(
    int xors, int inverseXors, boolean cutShort, Impossibility differentials, Impossibility hulls) {
  private static final Executor BACKGROUND =
      Executors.newCachedThreadPool(new ThreadFactoryBuilder().setDaemon(true).build());

  /** Up to this width, a column's circuit takes too little time for a limit to apply. */
  private static final int QUICK_COLUMN_BITS = 128;

  static Traits of(Design design, Duration share, Deadline deadline) {
    Supplier<Duration> limit = () -> Comparators.min(share, deadline.remaining());
    List<Layer> layers = List.of(design.layer(), design.layer().inverse());
    int width = design.cellBits();
    CompletableFuture<List<XorCircuit>> fixedWork =
        CompletableFuture.supplyAsync(
            () -> layers.stream().map(layer -> XorCircuit.of(layer, width)).toList(), BACKGROUND);
    if (design.layer().order() * width > QUICK_COLUMN_BITS) {
      fixedWork =
          fixedWork.completeOnTimeout(List.of(), limit.get().toMillis(), TimeUnit.MILLISECONDS);
    }
    boolean cutShort = fixedWork.join().isEmpty();
    int[] xors =
        IntStream.range(0, 2)
            .map(
                cutShort
                    ? i -> naiveXors(layers.get(i).toBinary(width))
                    : fixedWork.join().stream().map(XorCircuit::xors).toList()::get)
            .toArray();
    return new Traits(
        xors[0],
        xors[1],
        cutShort,
        Impossibility.of(design, Propagation.DIFFERENTIAL, limit.get()),
        Impossibility.of(design, Propagation.LINEAR, limit.get()));
  }

  private static int naiveXors(Matrix bits) {
    return (int) Stream.of(bits.toArray()).flatMapToLong(LongStream::of).sum() - bits.rows();
  }
}
