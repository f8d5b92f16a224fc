package dev.widetrail.framework.internal.table;

import static org.objectweb.asm.Type.INT_TYPE;
import static org.objectweb.asm.Type.LONG_TYPE;
import static org.objectweb.asm.commons.GeneratorAdapter.ADD;
import static org.objectweb.asm.commons.GeneratorAdapter.AND;
import static org.objectweb.asm.commons.GeneratorAdapter.LT;
import static org.objectweb.asm.commons.GeneratorAdapter.USHR;
import static org.objectweb.asm.commons.GeneratorAdapter.XOR;

import com.google.common.primitives.ImmutableLongArray;
import dev.widetrail.framework.internal.HiddenClass;
import dev.widetrail.framework.internal.LittleEndian;
import dev.widetrail.framework.internal.table.Stage.Lookup;
import dev.widetrail.framework.internal.table.TableProgram.Plan;
import dev.widetrail.framework.internal.table.TableProgram.Run;
import java.lang.invoke.MethodHandles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes a plan as bytecode, with the state in locals and each distinct table a constant. */
final class TableGenerator {
  private static final String PARAMETERS = "(long[], byte[], int, byte[], int)";
  private static final int KEYS = 0;
  private static final int IN = 1;
  private static final int OUT = 3;
  private static final Type BYTES = Type.getType(LittleEndian.class);

  private final Plan plan;
  private final Type word;
  private final Map<ImmutableLongArray, Integer> tables = new LinkedHashMap<>();
  private final HiddenClass<TableCode> hidden =
      new HiddenClass<>(MethodHandles.lookup(), TableCode.class, "Tables");

  private TableGenerator(Plan plan) {
    this.plan = plan;
    this.word = plan.block().wordBits() == Long.SIZE ? LONG_TYPE : INT_TYPE;
  }

  static TableCode generate(Plan plan) {
    return new TableGenerator(plan).generate();
  }

  private TableCode generate() {
    hidden.instanceMethod(Method.getMethod("void block" + PARAMETERS), code -> cipher(code, 1));
    hidden.instanceMethod(
        Method.getMethod("void group" + PARAMETERS), code -> cipher(code, plan.group()));
    return hidden.instantiate(tables.keySet().stream().map(this::toArray).toList());
  }

  private Object toArray(ImmutableLongArray table) {
    return word.equals(LONG_TYPE)
        ? table.toArray()
        : table.stream().mapToInt(entry -> (int) entry).toArray();
  }

  private void cipher(GeneratorAdapter code, int blocks) {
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
    int done = 0;
    for (Run run : plan.runs()) {
      done += run.times();
      Label top = code.mark();
      code.iinc(keyOffset, plan.stride());
      for (int[] words : state) {
        stage(code, run.stage(), words, keyOffset);
      }
      if (run.times() > 1) {
        code.loadLocal(keyOffset);
        code.push(done * plan.stride());
        code.ifICmp(LT, top);
      }
    }
    for (int block = 0; block < blocks; block++) {
      for (int w = 0; w < plan.block().words(); w++) {
        pushPlace(code, OUT, block, w);
        code.loadLocal(state[block][w]);
        code.cast(word, LONG_TYPE);
        code.invokeStatic(BYTES, Method.getMethod("void put(byte[], int, int, long)"));
      }
    }
  }

  /** Leaves the new words on the stack until the old ones have all been read. */
  private void stage(GeneratorAdapter code, Stage stage, int[] words, int keyOffset) {
    for (int w = 0; w < stage.to().words(); w++) {
      pushKey(code, keyOffset, w);
      pushSum(code, stage.lookups().get(w), words);
      code.math(XOR, word);
    }
    for (int w = stage.to().words() - 1; w >= 0; w--) {
      code.storeLocal(words[w]);
    }
  }

  /** A balanced tree, since a round waits for its longest chain. */
  private void pushSum(GeneratorAdapter code, List<Lookup> lookups, int[] words) {
    if (lookups.size() > 1) {
      pushSum(code, lookups.subList(0, lookups.size() / 2), words);
      pushSum(code, lookups.subList(lookups.size() / 2, lookups.size()), words);
      code.math(XOR, word);
      return;
    }
    Lookup lookup = lookups.get(0);
    int table = tables.computeIfAbsent(lookup.table(), entries -> tables.size());
    hidden.pushConstant(code, table, Type.getType("[" + word.getDescriptor()));
    code.loadLocal(words[lookup.word()]);
    code.push(lookup.shift());
    code.math(USHR, word);
    code.cast(word, INT_TYPE);
    code.push(0xff);
    code.math(AND, INT_TYPE);
    code.arrayLoad(word);
  }

  private void pushKey(GeneratorAdapter code, int keyOffset, int w) {
    code.loadArg(KEYS);
    code.loadLocal(keyOffset);
    code.push(w);
    code.math(ADD, INT_TYPE);
    code.arrayLoad(LONG_TYPE);
    code.cast(LONG_TYPE, word);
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
