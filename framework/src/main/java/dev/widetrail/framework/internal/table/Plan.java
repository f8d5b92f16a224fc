package dev.widetrail.framework.internal.table;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.engine.Pipeline;
import dev.widetrail.framework.internal.engine.Step;
import dev.widetrail.framework.internal.table.Plan.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lookups in the order that they run. The first stage reads the block's own layout and the last one
 * writes it.
 *
 * @param stride the words set aside for each key
 * @param group how many blocks the bulk path interleaves
 */
record Plan(ImmutableList<Run> runs, int blockBytes, int stride, int group) {
  private static final int INTERLEAVED_WORDS = 4;

  /** A stage that is run several times in a row. */
  record Run(Stage stage, int times) {}

  /** The plans that, one after another, make the whole cipher. */
  static List<Plan> passes(Pipeline pipeline) {
    Design design = pipeline.design();
    WordLayout block = WordLayout.ofBlock(design);
    WordLayout columns = WordLayout.ofColumns(design);
    record Shape(Step step, WordLayout from, WordLayout to) {}
    List<Shape> shapes = new ArrayList<>();
    for (Step step : pipeline.steps()) {
      boolean last = shapes.size() == pipeline.steps().size() - 1;
      shapes.add(new Shape(step, shapes.isEmpty() ? block : columns, last ? block : columns));
    }
    Map<Shape, Stage> stages = new HashMap<>();
    ImmutableList.Builder<Run> runs = ImmutableList.builder();
    for (int start = 0, end = 1; end <= shapes.size(); end++) {
      Shape shape = shapes.get(start);
      if (end == shapes.size() || !shapes.get(end).equals(shape)) {
        Stage stage =
            stages.computeIfAbsent(
                shape, s -> Stage.of(s.step(), design.cellBits(), s.from(), s.to()));
        runs.add(new Run(stage, end - start));
        start = end;
      }
    }
    // A small state leaves the processor waiting for each lookup, and registers to fill the wait.
    int stride = Math.max(block.words(), columns.words());
    int group = Math.max(1, INTERLEAVED_WORDS / stride);
    int blockBytes = design.blockBits() / 8;
    if (stride > 1 || block.wordBits() < Long.SIZE) {
      return List.of(new Plan(runs.build(), blockBytes, stride, group));
    }
    // On one long, C2 spills an interleaved loop that has other stages round it, so each run is a
    // pass of its own.
    return runs.build().stream()
        .map(run -> new Plan(ImmutableList.of(run), blockBytes, stride, group))
        .toList();
  }

  WordLayout block() {
    return runs.get(0).stage().from();
  }

  /** The bytes of the block that a word holds, since the last may not be full. */
  int bytesIn(int word) {
    int wordBytes = block().wordBits() / 8;
    return Math.min(wordBytes, blockBytes - word * wordBytes);
  }
}
