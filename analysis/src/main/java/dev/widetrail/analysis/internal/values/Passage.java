package dev.widetrail.analysis.internal.values;

/** The packed values that enter and leave one layer of S-boxes, which nobody may change. */
final class Passage {
  final long[] inputs;
  final long[] outputs;

  Passage(long[] inputs, long[] outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
  }

  /** As the other direction sees it. */
  Passage reversed() {
    return new Passage(outputs, inputs);
  }
}
