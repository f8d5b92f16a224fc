package dev.widetrail.cli;

/** Ends a command with exit 1: the input was good, and the answer is no. */
final class AnswerIsNo extends RuntimeException {
  private static final long serialVersionUID = 1;

  AnswerIsNo(String reason) {
    super(reason);
  }
}
