package dev.widetrail.framework.internal.table;

import static org.objectweb.asm.Type.INT_TYPE;
import static org.objectweb.asm.Type.LONG_TYPE;
import static org.objectweb.asm.commons.GeneratorAdapter.ADD;
import static org.objectweb.asm.commons.GeneratorAdapter.AND;
import static org.objectweb.asm.commons.GeneratorAdapter.NE;
import static org.objectweb.asm.commons.GeneratorAdapter.USHR;
import static org.objectweb.asm.commons.GeneratorAdapter.XOR;

import com.google.common.primitives.ImmutableLongArray;
import dev.widetrail.framework.internal.engine.HiddenClass;
import dev.widetrail.framework.internal.engine.LittleEndian;
import dev.widetrail.framework.internal.table.Plan.Run;
import dev.widetrail.framework.internal.table.Stage.Lookup;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes a plan as bytecode, with the state in locals and the distinct tables in one constant. */
final class TableGenerator {
  private static final String PARAMETERS = "(Object, byte[], int, byte[], int)";
  private static final int KEYS = 0;
  private static final int IN = 1;
  private static final int OUT = 3;
  private static final Type BYTES = Type.getType(LittleEndian.class);

  /** A longer method is never compiled. */
  private static final int MOST_BYTECODE = 7_900;

  /** Bytecode at most: for a lookup, for a word's key and local, and to read and write a word. */
  private static final int PER_LOOKUP = 19;

  private static final int PER_WORD = 16;
  private static final int PER_BLOCK_WORD = 48;

  private final Plan plan;
  private final Type word;
  private final Type wordArray;
  private final Map<ImmutableLongArray, Integer> tables = new LinkedHashMap<>();
  private final HiddenClass hidden =
      new HiddenClass(MethodHandles.lookup(), "Tables", TableCode.class);

  private TableGenerator(Plan plan) {
    this.plan = plan;
    this.word = plan.block().wordBits() == Long.SIZE ? LONG_TYPE : INT_TYPE;
    this.wordArray = Type.getType("[" + word.getDescriptor());
  }

  /** Whether the plan's code is short enough for the JIT. */
  static boolean fits(Plan plan) {
    return bytecode(plan, plan.group(), 1) <= MOST_BYTECODE;
  }

  static TableCode generate(Plan plan) {
    return new TableGenerator(plan).generate();
  }

  /** A bound on a method's length, if each loop holds {@code unrolled} stages. */
  private static long bytecode(Plan plan, int blocks, int unrolled) {
    long length = (long) PER_BLOCK_WORD * plan.stride();
    for (Run run : plan.runs()) {
      long stages = Math.min(run.times(), unrolled + run.times() % unrolled);
      length += stages * (PER_LOOKUP * run.stage().size() + PER_WORD * plan.stride());
    }
    return blocks * length;
  }

  private TableCode generate() {
    hidden.instanceMethod(Method.getMethod("void block" + PARAMETERS), code -> cipher(code, 1));
    hidden.instanceMethod(
        Method.getMethod("void group" + PARAMETERS), code -> cipher(code, plan.group()));
    long[] entries = tables.keySet().stream().flatMapToLong(ImmutableLongArray::stream).toArray();
    return hidden.instantiate(TableCode.class, List.of(plan.block().toArray(entries)));
  }

  private void cipher(GeneratorAdapter code, int blocks) {
    code.loadArg(KEYS);
    code.checkCast(wordArray);
    code.storeArg(KEYS);
    int[][] state = new int[blocks][];
    for (int block = 0; block < blocks; block++) {
      state[block] = IntStream.range(0, plan.stride()).map(w -> code.newLocal(word)).toArray();
    }
    int keyOffset = code.newLocal(INT_TYPE);
    code.push(0);
    code.storeLocal(keyOffset);
    for (int block = 0; block < blocks; block++) {
      for (int w = 0; w < plan.block().words(); w++) {
        pushPlace(code, IN, block, w);
        code.invokeStatic(BYTES, Method.getMethod("long get(byte[], int, int)"));
        code.cast(LONG_TYPE, word);
        pushKey(code, keyOffset, w);
        code.math(XOR, word);
        code.storeLocal(state[block][w]);
      }
    }
    runs(code, state, keyOffset);
    for (int block = 0; block < blocks; block++) {
      for (int w = 0; w < plan.block().words(); w++) {
        pushPlace(code, OUT, block, w);
        code.loadLocal(state[block][w]);
        code.cast(word, LONG_TYPE);
        code.invokeStatic(BYTES, Method.getMethod("void put(byte[], int, int, long)"));
      }
    }
  }

  /**
   * Unrolls as far as the method's length allows, since C2 allocates registers badly round a loop.
   * A state of one word has registers to spare, and runs faster as a loop.
   */
  private void runs(GeneratorAdapter code, int[][] state, int keyOffset) {
    int longest =
        plan.stride() == 1 ? 1 : plan.runs().stream().mapToInt(Run::times).max().orElseThrow();
    int unrolled =
        IntStream.rangeClosed(1, longest)
            .filter(stages -> bytecode(plan, state.length, stages) <= MOST_BYTECODE)
            .max()
            .orElseThrow();
    int done = 0;
    for (Run run : plan.runs()) {
      int looped = run.times() < 2 * unrolled ? 0 : run.times() - run.times() % unrolled;
      if (looped > 0) {
        Label top = code.mark();
        stages(code, run.stage(), unrolled, state, keyOffset);
        code.loadLocal(keyOffset);
        code.push((done + looped) * plan.stride());
        code.ifICmp(NE, top);
      }
      stages(code, run.stage(), run.times() - looped, state, keyOffset);
      done += run.times();
    }
  }

  private void stages(GeneratorAdapter code, Stage stage, int count, int[][] state, int keyOffset) {
    for (int i = 0; i < count; i++) {
      code.iinc(keyOffset, plan.stride());
      for (int[] words : state) {
        stage(code, stage, words, keyOffset);
      }
      // This is no instruction on x86. It stops C2 from loading every key early and spilling them.
      if (plan.stride() > 1) {
        code.invokeStatic(Type.getType(VarHandle.class), Method.getMethod("void acquireFence()"));
      }
    }
  }

  /** Leaves the new words on the stack until the old ones have all been read. */
  private void stage(GeneratorAdapter code, Stage stage, int[] words, int keyOffset) {
    for (int w = 0; w < stage.to().words(); w++) {
      pushKey(code, keyOffset, w);
      for (Lookup lookup : stage.lookups().get(w)) {
        pushEntry(code, lookup, words[lookup.word()]);
        code.math(XOR, word);
      }
    }
    for (int w = stage.to().words() - 1; w >= 0; w--) {
      code.storeLocal(words[w]);
    }
  }

  private void pushEntry(GeneratorAdapter code, Lookup lookup, int local) {
    int table = tables.computeIfAbsent(lookup.table(), entries -> tables.size());
    hidden.pushConstant(code, 0, wordArray);
    code.loadLocal(local);
    code.push(lookup.shift());
    code.math(USHR, word);
    code.cast(word, INT_TYPE);
    code.push(0xff);
    code.math(AND, INT_TYPE);
    code.push(table * lookup.table().length());
    code.math(ADD, INT_TYPE);
    code.arrayLoad(word);
  }

  private void pushKey(GeneratorAdapter code, int keyOffset, int w) {
    code.loadArg(KEYS);
    code.loadLocal(keyOffset);
    code.push(w);
    code.math(ADD, INT_TYPE);
    code.arrayLoad(word);
  }

  /** Pushes the array, the offset and the length of one word of a block. */
  private void pushPlace(GeneratorAdapter code, int array, int block, int w) {
    code.loadArg(array);
    code.loadArg(array + 1);
    code.push(block * plan.blockBytes() + w * plan.block().wordBits() / 8);
    code.math(ADD, INT_TYPE);
    code.push(plan.bytesIn(w));
  }
}
