package dev.widetrail.benchmarks;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;

/** Measures bulk throughput, one forked JVM for each call. */
public interface Bench {
  /** Times Bouncy Castle's {@code AESEngine}, encrypting under a 128-bit key. */
  Fork baseline();

  /** Times a design, after checking the engine against the reference in the same fork. */
  Fork time(Design design, Engine engine, Direction direction);
}
