package dev.widetrail.benchmarks;

/** How the two fastest layers of a {@link Race} compare, encrypting on the bitsliced engine. */
public final class Lead {

  private final Candidate winner;
  private final Candidate runnerUp;
  private final double margin;
  private final double spread;
  private final boolean significant;

  Lead(Candidate winner, Candidate runnerUp, double margin, double spread, boolean significant) {
    this.winner = winner;
    this.runnerUp = runnerUp;
    this.margin = margin;
    this.spread = spread;
    this.significant = significant;
  }

  public Candidate winner() {
    return winner;
  }

  public Candidate runnerUp() {
    return runnerUp;
  }

  /** The winner's lead, as a fraction of the runner-up's speed. */
  public double margin() {
    return margin;
  }

  /** The wider of the two ranges from slowest to fastest fork, as the same kind of fraction. */
  public double spread() {
    return spread;
  }

  /**
   * Whether the winner is alone in {@link Race#fastest}: every other layer is shown to be slower.
   */
  public boolean significant() {
    return significant;
  }
}
