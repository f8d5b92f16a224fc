package dev.widetrail.benchmarks;

/**
 * Where a speed was measured.
 *
 * @param vectorBits the bitsliced engine's word inside the timed fork; 64 means {@code long} words,
 *     because the Vector API was not to be had
 */
public record Machine(String jvm, String cpu, int vectorBits) {
  /**
   * The machine that this process and its forks run on, with the words that an engine ran on there.
   */
  public static Machine local(int vectorBits) {
    return new Machine(Host.jvm(), Host.cpu(), vectorBits);
  }
}
