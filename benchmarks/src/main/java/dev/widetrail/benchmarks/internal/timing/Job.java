package dev.widetrail.benchmarks.internal.timing;

import dev.widetrail.benchmarks.Direction;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.NativeEngine;
import java.util.Optional;
import org.bouncycastle.crypto.params.KeyParameter;
import org.jspecify.annotations.Nullable;

/** Something to time. Each job has a figure of its own, so two are equal only if they are one. */
public final class Job {
  /** How the cipher is called. */
  public enum Usage {
    /** The whole buffer in one call. */
    BULK,
    /** One call for each block. */
    BLOCK_BY_BLOCK,
    /** Calls of 64 blocks, which the bitsliced engine runs on {@code long} words. */
    LONG_WORDS,
    /** The whole buffer through {@code BulkCtr}. */
    CTR,
    /** The whole buffer in one call of the bitsliced engine as C. */
    NATIVE
  }

  private final @Nullable Design design;
  private final Engine engine;
  private final Direction direction;
  private final Usage usage;

  private Job(@Nullable Design design, Engine engine, Direction direction, Usage usage) {
    this.design = design;
    this.engine = engine;
    this.direction = direction;
    this.usage = usage;
  }

  /** Bouncy Castle's {@code AESEngine}, encrypting under a 128-bit key. */
  public static Job baseline() {
    return new Job(null, Engine.TABLE, Direction.ENCRYPT, Usage.BULK);
  }

  public static Job of(Design design, Engine engine, Direction direction) {
    return of(design, engine, direction, Usage.BULK);
  }

  /** Refuses at once, with the reason, a design that no fork could run. */
  public static Job of(Design design, Engine engine, Direction direction, Usage usage) {
    if (usage == Usage.NATIVE) {
      // This compiles it, once for all forks.
      NativeEngine.newCipher(design)
          .init(direction == Direction.ENCRYPT, new KeyParameter(new byte[design.keyBits() / 8]));
    } else {
      design.newCipher(engine);
    }
    return new Job(design, engine, direction, usage);
  }

  /** Empty for the baseline. */
  public Optional<Design> design() {
    return Optional.ofNullable(design);
  }

  public Engine engine() {
    return engine;
  }

  public Direction direction() {
    return direction;
  }

  public Usage usage() {
    return usage;
  }

  /** Whether the job runs on vectors in a JVM that has them. */
  public boolean usesVectors() {
    return engine == Engine.BITSLICED && (usage == Usage.BULK || usage == Usage.CTR);
  }
}
