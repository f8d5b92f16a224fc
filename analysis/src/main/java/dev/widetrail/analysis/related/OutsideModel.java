package dev.widetrail.analysis.related;

/** The analysis does not apply to a design. The message is a clause that says why. */
final class OutsideModel extends Exception {
  private static final long serialVersionUID = 1;

  OutsideModel(String reason) {
    super(reason);
  }
}
