package dev.widetrail.framework.internal.kernel;

import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Type.LONG_TYPE;
import static org.objectweb.asm.commons.GeneratorAdapter.AND;
import static org.objectweb.asm.commons.GeneratorAdapter.XOR;

import dev.widetrail.framework.internal.engine.LittleEndian;
import dev.widetrail.framework.internal.kernel.Instruction.Op;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Words that are {@code long}s. */
final class LongWords extends Words {
  static final Words INSTANCE = new LongWords();

  private static final Type LITTLE_ENDIAN = Type.getType(LittleEndian.class);

  private LongWords() {}

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public boolean hasTernaryLogic() {
    return false;
  }

  @Override
  int registers() {
    return 10;
  }

  /**
   * A method above 8,000 bytes is never compiled, and an instruction with its loads may take 40.
   */
  @Override
  int longestMethod() {
    return 200;
  }

  @Override
  Type type() {
    return LONG_TYPE;
  }

  @Override
  void emit(GeneratorAdapter code, Instruction instruction, int[] locals) {
    Op op = instruction.op();
    switch (op) {
      case LOAD, LOAD_KEY -> {
        pushPlace(code, op == Op.LOAD ? STATE : KEYS, instruction);
        code.arrayLoad(LONG_TYPE);
      }
      case LOAD_BYTES -> {
        pushPlace(code, BYTES, instruction);
        code.push(Long.BYTES);
        code.invokeStatic(LITTLE_ENDIAN, Method.getMethod("long get(byte[], int, int)"));
      }
      case CONSTANT -> code.push(instruction.constant());
      case XOR, AND, OR, AND_NOT -> {
        code.loadLocal(locals[instruction.left()]);
        code.loadLocal(locals[instruction.right()]);
        if (op == Op.AND_NOT) {
          code.push(-1L);
          code.visitInsn(LXOR);
        }
        code.visitInsn(op == Op.XOR ? LXOR : op == Op.OR ? LOR : LAND);
      }
      case SHIFT_LEFT, SHIFT_RIGHT -> {
        code.loadLocal(locals[instruction.left()]);
        code.push((int) instruction.constant());
        code.visitInsn(op == Op.SHIFT_LEFT ? LSHL : LUSHR);
      }
      case STORE -> {
        pushPlace(code, STATE, instruction);
        code.loadLocal(locals[instruction.left()]);
        code.arrayStore(LONG_TYPE);
      }
      case STORE_BYTES -> {
        pushPlace(code, BYTES, instruction);
        code.push(Long.BYTES);
        code.loadLocal(locals[instruction.left()]);
        code.invokeStatic(LITTLE_ENDIAN, Method.getMethod("void put(byte[], int, int, long)"));
      }
    }
  }
}
