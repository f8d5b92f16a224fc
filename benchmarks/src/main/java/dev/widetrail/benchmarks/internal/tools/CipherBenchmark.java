package dev.widetrail.benchmarks.internal.tools;

import dev.widetrail.benchmarks.Direction;
import dev.widetrail.benchmarks.internal.jmh.Workloads;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.VectorCode;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.params.KeyParameter;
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

/** One cipher alone, for JMH's own command line and its profilers. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 10, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class CipherBenchmark {
  private static final int BULK_BLOCKS = 4096;

  /** A name or a design file. */
  @Param("aes-128")
  public String design;

  /**
   * One of our engines, or Bouncy Castle's AES, for which the design gives only the key's length.
   */
  @Param({"AESEngine", "TABLE", "BITSLICED"})
  public String engine;

  @Param("ENCRYPT")
  public Direction direction;

  private MultiBlockCipher cipher;
  private KeyParameter key;
  private byte[] blocks;

  @Setup
  public void prepare() throws IOException {
    Design loaded = Designs.load(design);
    cipher =
        engine.equals("AESEngine")
            ? AESEngine.newInstance()
            : loaded.newCipher(Engine.valueOf(engine));
    key = Workloads.key(loaded);
    blocks = new byte[BULK_BLOCKS * cipher.getBlockSize()];
    cipher.init(direction == Direction.ENCRYPT, key);
    VectorCode.await(cipher);
  }

  @Benchmark
  public int bulk() {
    return cipher.processBlocks(blocks, 0, BULK_BLOCKS, blocks, 0);
  }

  /** Latency: each block is the output of the one before, as in CBC. */
  @Benchmark
  public int oneBlock() {
    return cipher.processBlock(blocks, 0, blocks, 0);
  }

  /** A new key and its first block, since an engine may put off work until then. */
  @Benchmark
  public int keySetUp() {
    cipher.init(direction == Direction.ENCRYPT, key);
    return oneBlock();
  }
}
