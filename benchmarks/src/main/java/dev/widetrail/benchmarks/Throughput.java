package dev.widetrail.benchmarks;

/** A design's speed on both fast engines, in both directions. */
public record Throughput(Speeds table, Speeds bitsliced) {
  /** The two directions of one engine. */
  public record Speeds(Speed encrypt, Speed decrypt) {}
}
