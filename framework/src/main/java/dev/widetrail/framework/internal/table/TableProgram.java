package dev.widetrail.framework.internal.table;

import dev.widetrail.framework.internal.engine.Blocks;
import dev.widetrail.framework.internal.engine.CompiledDesign;
import dev.widetrail.framework.internal.engine.Pipeline;
import dev.widetrail.framework.internal.table.Plan.Run;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The table engine for one design and direction. */
public final class TableProgram implements CompiledDesign {

  private final Plan plan;
  private final TableCode code;

  private TableProgram(Plan plan) {
    this.plan = plan;
    this.code = TableGenerator.fits(plan) ? TableGenerator.generate(plan) : new TableLoops(plan);
  }

  public static CompiledDesign of(Pipeline pipeline) {
    Map<Plan, TableProgram> made = new HashMap<>();
    List<TableProgram> passes =
        Plan.passes(pipeline).stream()
            .map(plan -> made.computeIfAbsent(plan, TableProgram::new))
            .toList();
    return passes.size() == 1 ? passes.get(0) : inPasses(passes);
  }

  private static CompiledDesign inPasses(List<TableProgram> passes) {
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
