package dev.widetrail.framework.internal.bitsliced;

import com.google.common.base.Suppliers;
import dev.widetrail.framework.internal.engine.Blocks;
import dev.widetrail.framework.internal.engine.CompiledDesign;
import dev.widetrail.framework.internal.engine.Pipeline;
import dev.widetrail.framework.internal.kernel.Words;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The bitsliced engine for one design and direction. It gives each part of a job to the widest code
 * that the part fills. That choice depends on lengths alone, never on the key or the data.
 */
public final class BitslicedProgram implements CompiledDesign {
  private final Circuits circuits;
  private final int blockBytes;

  /** Up to this many blocks, one at a time is quicker than a padded batch. */
  private final int mostSingles;

  private final Supplier<SingleBlock> single;
  private final Supplier<Batch> longs;
  private final VectorWarmUp warmUp;

  public BitslicedProgram(Pipeline pipeline) {
    this.circuits = new Circuits(pipeline);
    this.blockBytes = pipeline.design().blockBits() / 8;
    this.mostSingles = SingleBlock.fits(pipeline.design()) ? 4 : 0;
    this.single = Suppliers.memoize(() -> new SingleBlock(circuits));
    this.longs = Suppliers.memoize(() -> new Batch(circuits, Words.longs()));
    this.warmUp = new VectorWarmUp(circuits);
  }

  @Override
  public Blocks withKeys(int[][] keys) {
    return new Keyed(keys);
  }

  /** Each worker is made when first needed, so that re-keying pays only for what it uses. */
  private final class Keyed implements Blocks {
    private final Supplier<SingleBlock.Worker> singleWorker;
    private final Supplier<long[]> expandedKeys;
    private final Supplier<Batch.Worker> longWorker;
    private Batch.@Nullable Worker vectorWorker;

    Keyed(int[][] keys) {
      this.singleWorker = Suppliers.memoize(() -> single.get().new Worker(keys));
      this.expandedKeys = Suppliers.memoize(() -> circuits.expand(keys));
      this.longWorker = Suppliers.memoize(() -> longs.get().new Worker(expandedKeys.get()));
    }

    @Override
    public void process(byte[] in, int inOffset, int count, byte[] out, int outOffset) {
      int done = 0;
      if (count > Long.SIZE) {
        if (vectorWorker == null) {
          adopt(warmUp.poll(count * blockBytes));
        }
        if (vectorWorker != null) {
          done = vectorWorker.run(in, inOffset, count, out, outOffset, Long.SIZE);
        }
      }
      if (count - done > mostSingles) {
        int at = done * blockBytes;
        done +=
            longWorker.get().run(in, inOffset + at, count - done, out, outOffset + at, mostSingles);
      }
      for (; done < count; done++) {
        singleWorker
            .get()
            .run(in, inOffset + done * blockBytes, out, outOffset + done * blockBytes);
      }
    }

    @Override
    public int widen(boolean compiled) {
      Batch vectors = compiled ? warmUp.await() : warmUp.cold();
      adopt(vectors);
      return vectors == null ? Long.SIZE : vectors.wordBits();
    }

    private void adopt(@Nullable Batch vectors) {
      if (vectors != null) {
        vectorWorker = vectors.new Worker(expandedKeys.get());
      }
    }
  }
}
