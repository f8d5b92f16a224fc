package dev.widetrail.benchmarks.internal;

import dev.widetrail.benchmarks.Direction;
import dev.widetrail.framework.BulkCtr;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** The jobs that are timed, written once so that our engines and the baseline run the same code. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 2, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 10, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsAppend = Forks.VECTOR_MODULE)
public abstract class TimedCipher {
  @Param public Direction direction;

  private MultiBlockCipher cipher;
  private KeyParameter key;
  private BulkCtr counterMode;
  private byte[] in;
  private byte[] out;
  private DoubleFunction<ForkNotes> notes;
  private final Pace pace = new Pace();

  /** The cipher to time, not yet keyed. */
  abstract MultiBlockCipher newCipher() throws IOException;

  abstract KeyParameter key();

  /** Gets the keyed cipher's bulk path compiled, and returns the width of its words. */
  int widen(MultiBlockCipher keyed) {
    return Long.SIZE;
  }

  /** The width that {@link #widen} should reach in this JVM. */
  int widest() {
    return Long.SIZE;
  }

  /** Checks the keyed and warm cipher's output. */
  void check(MultiBlockCipher keyed, boolean encrypting) {}

  @Setup
  public void prepare(BenchmarkParams params) throws IOException {
    String method = params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1);
    boolean counting = method.equals("ctr");
    boolean encrypting = counting || direction == Direction.ENCRYPT;
    cipher = newCipher();
    key = key();
    in = Workloads.buffer(cipher.getBlockSize());
    out = new byte[in.length];
    counterMode = new BulkCtr(cipher);
    if (counting) {
      counterMode.init(true, new ParametersWithIV(key, new byte[cipher.getBlockSize()]));
    } else {
      cipher.init(encrypting, key);
    }
    boolean batches = counting || method.equals("bulk");
    int vectorBits = batches ? widen(cipher) : Long.SIZE;
    // Vector code that never got compiled leaves a figure that other forks would not repeat.
    boolean stuck = batches && vectorBits < widest();
    check(cipher, encrypting);
    boolean settled =
        Workloads.settle(
            switch (method) {
              case "bulk" -> this::bulk;
              case "blockByBlock" -> this::blockByBlock;
              case "ctr" -> this::ctr;
              case "oneBlock" -> this::oneBlock;
              default -> this::keySetUp;
            });
    int bytes = batches || method.equals("blockByBlock") ? in.length : cipher.getBlockSize();
    notes = best -> new ForkNotes(bytes, vectorBits, settled && !stuck, best);
  }

  @TearDown(Level.Iteration)
  public void readPace() {
    pace.read();
  }

  @TearDown
  public void publishNotes() throws IOException {
    notes.apply(pace.best()).publish();
  }

  @Benchmark
  public int bulk() {
    return cipher.processBlocks(in, 0, in.length / cipher.getBlockSize(), out, 0);
  }

  @Benchmark
  public void blockByBlock() {
    int size = cipher.getBlockSize();
    for (int at = 0; at < in.length; at += size) {
      cipher.processBlock(in, at, out, at);
    }
  }

  @Benchmark
  public int ctr() {
    return counterMode.processBytes(in, 0, in.length, out, 0);
  }

  /** Latency: each block is the output of the one before, as in CBC. */
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  public int oneBlock() {
    return cipher.processBlock(out, 0, out, 0);
  }

  /** A new key and its first block, since an engine may put off work until then. */
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  public int keySetUp() {
    cipher.init(direction == Direction.ENCRYPT, key);
    return oneBlock();
  }
}
