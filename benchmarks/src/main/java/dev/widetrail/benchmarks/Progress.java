package dev.widetrail.benchmarks;

/** Hears of a long measurement's steps. */
@FunctionalInterface
public interface Progress {
  /** Hears nothing. */
  Progress NONE = (done, total, next) -> {};

  /** Called before each fork, with the forks done, those planned, and what this one times. */
  void report(int done, int total, String next);
}
