package dev.widetrail.framework.internal.table;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.Blocks;
import dev.widetrail.framework.internal.Pipeline;
import dev.widetrail.framework.internal.Program;
import dev.widetrail.framework.internal.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The table engine for one design and direction. */
public final class TableProgram implements Program {
  private static final int INTERLEAVED_WORDS = 4;

  /** A stage that is run several times in a row. */
  record Run(Stage stage, int times) {}

  /**
   * The whole cipher. The first stage reads the block's own layout and the last one writes it.
   *
   * @param stride the words set aside for each key
   * @param group how many blocks the bulk path interleaves
   */
  record Plan(ImmutableList<Run> runs, int blockBytes, int stride, int group) {
    Layout block() {
      return runs.get(0).stage().from();
    }

    /** The bytes of the block that a word holds, since the last may not be full. */
    int bytesIn(int word) {
      int wordBytes = block().wordBits() / 8;
      return Math.min(wordBytes, blockBytes - word * wordBytes);
    }
  }

  private final Plan plan;
  private final TableCode code;

  private TableProgram(Plan plan) {
    this.plan = plan;
    this.code = TableGenerator.fits(plan) ? TableGenerator.generate(plan) : new TableLoops(plan);
  }

  public static Program of(Pipeline pipeline) {
    Design design = pipeline.design();
    Layout block = Layout.ofBlock(design);
    Layout columns = Layout.ofColumns(design);
    record Shape(Step step, Layout from, Layout to) {}
    List<Shape> shapes = new ArrayList<>();
    for (Step step : pipeline.steps()) {
      boolean last = shapes.size() == pipeline.steps().size() - 1;
      shapes.add(new Shape(step, shapes.isEmpty() ? block : columns, last ? block : columns));
    }
    ImmutableList.Builder<Run> runs = ImmutableList.builder();
    for (int start = 0, end = 1; end <= shapes.size(); end++) {
      Shape shape = shapes.get(start);
      if (end == shapes.size() || !shapes.get(end).equals(shape)) {
        Stage stage = Stage.of(shape.step(), design.cellBits(), shape.from(), shape.to());
        runs.add(new Run(stage, end - start));
        start = end;
      }
    }
    // A small state leaves the processor waiting for each lookup, and registers to fill the wait.
    int stride = Math.max(block.words(), columns.words());
    int group = Math.max(1, INTERLEAVED_WORDS / stride);
    int blockBytes = design.blockBits() / 8;
    if (stride > 1 || block.wordBits() < Long.SIZE) {
      return new TableProgram(new Plan(runs.build(), blockBytes, stride, group));
    }
    // On one long, C2 spills an interleaved loop that has other stages round it, so each run is a
    // pass of its own.
    return inPasses(
        runs.build().stream()
            .map(
                run -> new TableProgram(new Plan(ImmutableList.of(run), blockBytes, stride, group)))
            .toList());
  }

  private static Program inPasses(List<TableProgram> passes) {
    return keys -> {
      Blocks[] keyed = new Blocks[passes.size()];
      for (int pass = 0, done = 0; pass < keyed.length; pass++) {
        int steps = passes.get(pass).plan.runs().get(0).times();
        int[][] own = Arrays.copyOfRange(keys, done, done + steps + 1);
        own[0] = pass == 0 ? own[0] : new int[own[0].length]; // The pass before has added it.
        keyed[pass] = passes.get(pass).withKeys(own);
        done += steps;
      }
      return (in, inOffset, count, out, outOffset) -> {
        keyed[0].process(in, inOffset, count, out, outOffset);
        for (int pass = 1; pass < keyed.length; pass++) {
          keyed[pass].process(out, outOffset, count, out, outOffset);
        }
      };
    };
  }

  @Override
  public Blocks withKeys(int[][] keys) {
    long[] words = new long[keys.length * plan.stride()];
    int key = 0;
    place(plan.block().pack(keys[key]), words, key);
    for (Run run : plan.runs()) {
      for (int i = 0; i < run.times(); i++) {
        key++;
        place(run.stage().to().pack(keys[key]), words, key);
      }
    }
    return new Keyed(code, plan.block().toArray(words), plan.blockBytes(), plan.group());
  }

  private void place(long[] packed, long[] words, int key) {
    System.arraycopy(packed, 0, words, key * plan.stride(), packed.length);
  }

  private static final class Keyed implements Blocks {
    private final TableCode code;
    private final Object keys;
    private final int blockBytes;
    private final int group;

    Keyed(TableCode code, Object keys, int blockBytes, int group) {
      this.code = code;
      this.keys = keys;
      this.blockBytes = blockBytes;
      this.group = group;
    }

    @Override
    public void process(byte[] in, int inOffset, int count, byte[] out, int outOffset) {
      if (count == 1) {
        code.block(keys, in, inOffset, out, outOffset);
        return;
      }
      int done = 0;
      for (; done + group <= count; done += group) {
        code.group(keys, in, inOffset + done * blockBytes, out, outOffset + done * blockBytes);
      }
      for (; done < count; done++) {
        code.block(keys, in, inOffset + done * blockBytes, out, outOffset + done * blockBytes);
      }
    }
  }
}
