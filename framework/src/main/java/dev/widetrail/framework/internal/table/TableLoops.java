package dev.widetrail.framework.internal.table;

import dev.widetrail.framework.internal.engine.LittleEndian;
import dev.widetrail.framework.internal.table.Plan.Run;
import dev.widetrail.framework.internal.table.Stage.Lookup;
import java.util.List;

/** The lookups in plain loops, for columns so tall that unrolled code would never be compiled. */
final class TableLoops implements TableCode {
  private final Plan plan;
  private final ThreadLocal<long[][]> states;

  TableLoops(Plan plan) {
    this.plan = plan;
    int words = plan.stride();
    this.states = ThreadLocal.withInitial(() -> new long[2][words]);
  }

  @Override
  public void block(Object keys, byte[] in, int inOffset, byte[] out, int outOffset) {
    long[][] state = states.get();
    int wordBytes = plan.block().wordBits() / 8;
    for (int word = 0; word < plan.block().words(); word++) {
      state[0][word] =
          LittleEndian.get(in, inOffset + word * wordBytes, plan.bytesIn(word)) ^ key(keys, word);
    }
    int done = 0;
    for (int i = 0; i < plan.runs().size(); i++) {
      Run run = plan.runs().get(i);
      for (int end = done + run.times(); done < end; done++) {
        for (int word = 0; word < run.stage().to().words(); word++) {
          state[(done + 1) % 2][word] =
              key(keys, (done + 1) * plan.stride() + word)
                  ^ sum(run.stage().lookups().get(word), state[done % 2]);
        }
      }
    }
    for (int word = 0; word < plan.block().words(); word++) {
      LittleEndian.put(
          out, outOffset + word * wordBytes, plan.bytesIn(word), state[done % 2][word]);
    }
  }

  private static long key(Object keys, int index) {
    return keys instanceof long[] longs ? longs[index] : ((int[]) keys)[index];
  }

  private static long sum(List<Lookup> lookups, long[] state) {
    long sum = 0;
    for (int i = 0; i < lookups.size(); i++) {
      Lookup lookup = lookups.get(i);
      sum ^= lookup.table().get((int) (state[lookup.word()] >>> lookup.shift()) & 0xff);
    }
    return sum;
  }

  @Override
  public void group(Object keys, byte[] in, int inOffset, byte[] out, int outOffset) {
    for (int at = 0; at < plan.group() * plan.blockBytes(); at += plan.blockBytes()) {
      block(keys, in, inOffset + at, out, outOffset + at);
    }
  }
}
