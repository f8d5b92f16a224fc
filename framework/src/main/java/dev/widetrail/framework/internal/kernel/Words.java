package dev.widetrail.framework.internal.kernel;

import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** The kind of word that generated code computes on, and the bytecode for each operation. */
public abstract class Words {
  static final int STATE = 0;
  static final int KEYS = 1;
  static final int BYTES = 2;

  /** The arrays come before the parameters that {@link Address} numbers. */
  static final int FIRST_BASE = 3;

  Words() {}

  /** Plain {@code long} words. */
  public static Words longs() {
    return LongWords.INSTANCE;
  }

  /**
   * The widest vectors that this processor has, if the JVM was given the vector module: first in
   * methods of the usual length, and then in shorter ones, for a JIT that chokes on those.
   */
  public static List<Words> vectors() {
    return VectorWords.PREFERRED;
  }

  /** Vectors of a given width, for code that is printed rather than run. */
  public static Words vectors(int lanes) {
    return VectorWords.of(lanes);
  }

  /** The {@code long}s in one word. */
  public abstract int lanes();

  /** Whether one instruction computes any function of three words. */
  public abstract boolean hasTernaryLogic();

  /** About how many words stay in registers. */
  abstract int registers();

  /** The most instructions, leaves aside, that a method should have. */
  abstract int longestMethod();

  abstract Type type();

  /** Emits an instruction whose operands are in {@code locals}. A result is left on the stack. */
  abstract void emit(GeneratorAdapter code, Instruction instruction, int[] locals);

  /** Emits whatever a method needs before its first instruction. */
  void begin(GeneratorAdapter code) {}

  static void pushPlace(GeneratorAdapter code, int array, Instruction instruction) {
    code.loadArg(array);
    pushIndex(code, new Address(instruction.base(), (int) instruction.constant()));
  }

  static void pushIndex(GeneratorAdapter code, Address address) {
    code.loadArg(FIRST_BASE + address.base());
    if (address.offset() != 0) {
      code.push(address.offset());
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
  }
}
