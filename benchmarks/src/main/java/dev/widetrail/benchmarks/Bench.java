package dev.widetrail.benchmarks;

import dev.widetrail.benchmarks.internal.jmh.JmhBench;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;

/**
 * Measures bulk throughput on one thread, in a new JVM for each call. A {@link Race} or a {@link
 * Measurement} on {@link #jmh} puts all its figures into each fork; on any other bench it asks for
 * them one at a time.
 */
public interface Bench {
  /**
   * JMH on buffers of 64 KiB, warmed up until steady. The forks take this JVM's {@code
   * java.class.path}, which must hold widetrail, and add the vector module.
   */
  static Bench jmh() {
    return new JmhBench();
  }

  /** Times Bouncy Castle's {@code AESEngine}, encrypting under a 128-bit key. */
  Fork baseline();

  /** Times a design, after checking the engine against the reference in the same fork. */
  Fork time(Design design, Engine engine, Direction direction);
}
