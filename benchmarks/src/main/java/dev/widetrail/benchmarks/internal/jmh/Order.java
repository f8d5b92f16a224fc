package dev.widetrail.benchmarks.internal.jmh;

import dev.widetrail.benchmarks.Direction;
import dev.widetrail.benchmarks.internal.timing.Job;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.io.Serializable;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.jspecify.annotations.Nullable;

/** A job in the form that travels to a fork, with the output that the reference engine gives. */
final class Order implements Serializable {
  private static final long serialVersionUID = 1;

  /** What the orders for one design share. */
  static final class Subject implements Serializable {
    private static final long serialVersionUID = 1;

    final byte[] snapshot;
    final byte[] plaintext;
    final byte[] ciphertext;

    Subject(Design design) {
      this.snapshot = Snapshot.write(design);
      MultiBlockCipher reference = design.newCipher(Engine.REFERENCE);
      reference.init(true, Workloads.key(design));
      this.plaintext = Workloads.random(Workloads.CHECKED_BLOCKS * reference.getBlockSize());
      this.ciphertext = new byte[plaintext.length];
      reference.processBlocks(plaintext, 0, Workloads.CHECKED_BLOCKS, ciphertext, 0);
    }
  }

  /** Null for the baseline. */
  final @Nullable Subject subject;

  final Engine engine;
  final Direction direction;
  final Job.Usage usage;
  final boolean usesVectors;

  Order(Job job, @Nullable Subject subject) {
    this.subject = subject;
    this.engine = job.engine();
    this.direction = job.direction();
    this.usage = job.usage();
    this.usesVectors = job.usesVectors();
  }

  /** Orders of one kind are the ones to compare, so they take their turns next to each other. */
  String kind() {
    return engine + " " + direction;
  }

  /** The verdict rests on bitsliced encryption, and noise averages out by turns, not by time. */
  int turnsPerLap() {
    return engine == Engine.BITSLICED && direction == Direction.ENCRYPT ? 4 : 1;
  }
}
