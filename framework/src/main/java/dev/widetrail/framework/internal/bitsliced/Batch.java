package dev.widetrail.framework.internal.bitsliced;

import dev.widetrail.framework.internal.kernel.CompiledKernel;
import dev.widetrail.framework.internal.kernel.Compiler;
import dev.widetrail.framework.internal.kernel.Routine;
import dev.widetrail.framework.internal.kernel.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The code that runs one block for each bit of a word. */
final class Batch {
  private static final int ALIGNMENT_TRIALS = 3;
  private static final int BATCHES_PER_ALIGNMENT = 1024;

  /**
   * With a smaller share of real calls, C2 finds the Vector API's own methods too cold to inline.
   */
  private static final int CALLS_PER_EXERCISE = 16;

  private final Planes planes;
  private final Transposition transposition;
  private final Routine outerIn;
  private final Routine innerIn;
  private final Routine[] steps;
  private final Routine innerOut;
  private final Routine outerOut;
  private final Supplier<Map<CompiledKernel, Routine>> exercises;
  private final int workspace;

  Batch(Circuits circuits, Words words) {
    this.planes = new Planes(circuits.design(), words, circuits.waitingBits());
    this.transposition = new Transposition(planes);
    Compiler compiler = new Compiler(words, planes.scratch());
    Rounds rounds = new Rounds(circuits, planes);
    this.outerIn = compiler.routine(transposition.outerIn());
    this.innerIn = compiler.routine(transposition.innerIn());
    this.steps = circuits.routines(step -> compiler.routine(rounds.calls(step)));
    this.innerOut = compiler.routine(transposition.innerOut());
    this.outerOut = compiler.routine(transposition.outerOut());
    this.exercises = compiler::exercises;
    this.workspace = compiler.workspace();
  }

  int wordBits() {
    return planes.wordBits();
  }

  private int bytes() {
    return planes.blocks() * planes.blockBytes();
  }

  /**
   * For each kernel, a call of it on zeros and then some empty ones, which the JIT counts alike.
   */
  Map<CompiledKernel, Runnable> exercises() {
    long[] state = new long[workspace + planes.lanes()];
    long[] keys = new long[planes.count()];
    byte[] bytes = new byte[bytes()];
    Map<CompiledKernel, Runnable> calls = new LinkedHashMap<>();
    exercises
        .get()
        .forEach(
            (kernel, routine) ->
                calls.put(
                    kernel,
                    () -> {
                      for (int call = 0; call < CALLS_PER_EXERCISE; call++) {
                        routine.run(
                            call == 0 ? state : null,
                            keys,
                            bytes,
                            0,
                            planes.state(1),
                            0,
                            planes.state(0));
                      }
                    }));
    return calls;
  }

  /** The code with its keys and its workspace, for one thread. */
  final class Worker {
    private final long[] keys;
    private final long[] state = new long[workspace + planes.lanes()];
    private final byte[] padded = new byte[bytes()];
    private int origin;
    private int batches;

    Worker(long[] keys) {
      this.keys = keys;
    }

    /**
     * Moves the origin to where words do not straddle cache lines, which is worth up to a third of
     * the speed. The JVM aligns an array to 8 bytes only and tells no address, so this times a pass
     * at each offset. It is repeated now and then, because the collector moves arrays.
     */
    private void align() {
      long least = Long.MAX_VALUE;
      for (int trial = 0;
          trial < ALIGNMENT_TRIALS * planes.lanes() && planes.lanes() > 1;
          trial++) {
        int at = trial % planes.lanes();
        long start = System.nanoTime();
        innerIn.run(state, keys, padded, at, at + planes.state(0), 0, at + planes.state(1));
        long nanos = System.nanoTime() - start;
        if (nanos < least) {
          least = nanos;
          origin = at;
        }
      }
      transposition.writeLaneMasks(state, origin);
    }

    /**
     * Runs whole batches, and then the rest as a padded batch if it is more than {@code leave}
     * blocks. Returns the blocks done.
     */
    int run(byte[] in, int inOffset, int count, byte[] out, int outOffset, int leave) {
      int rest = count % planes.blocks();
      int whole = (count - rest) * planes.blockBytes();
      for (int at = 0; at < whole; at += bytes()) {
        runBatch(in, inOffset + at, out, outOffset + at);
      }
      if (rest <= leave) {
        return count - rest;
      }
      System.arraycopy(in, inOffset + whole, padded, 0, rest * planes.blockBytes());
      runBatch(padded, 0, padded, 0);
      System.arraycopy(padded, 0, out, outOffset + whole, rest * planes.blockBytes());
      return count;
    }

    private void runBatch(byte[] in, int inOffset, byte[] out, int outOffset) {
      if (batches++ % BATCHES_PER_ALIGNMENT == 0) {
        align();
      }
      int from = origin + planes.state(0);
      int to = origin + planes.state(1);
      boolean direct = transposition.isDirect();
      if (!direct) {
        transposition.gather(in, inOffset, state, from);
      }
      outerIn.run(state, keys, in, origin, to, 0, direct ? inOffset : from);
      innerIn.run(state, keys, in, origin, from, 0, to);
      int keyLength = planes.count();
      for (int i = 0; i < steps.length; i++) {
        steps[i].run(state, keys, in, origin, to, (i + 1) * keyLength, from);
        int written = to;
        to = from;
        from = written;
      }
      innerOut.run(state, keys, out, origin, to, 0, from);
      outerOut.run(state, keys, out, origin, direct ? outOffset : from, 0, to);
      if (!direct) {
        transposition.scatter(state, from, out, outOffset);
      }
    }
  }
}
