package dev.widetrail.benchmarks;

/** Which way a cipher runs. */
public enum Direction {
  ENCRYPT,
  DECRYPT
}
