package dev.widetrail.cli.command;

/** Ends a command with exit 1: the input was good, and the answer is no. */
public final class AnswerIsNo extends RuntimeException {
  private static final long serialVersionUID = 1;

  public AnswerIsNo(String reason) {
    super(reason);
  }
}
