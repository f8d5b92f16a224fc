package dev.widetrail.framework.internal.kernel;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.objectweb.asm.Type.INT_TYPE;
import static org.objectweb.asm.Type.LONG_TYPE;
import static org.objectweb.asm.Type.VOID_TYPE;
import static org.objectweb.asm.commons.GeneratorAdapter.AND;
import static org.objectweb.asm.commons.GeneratorAdapter.XOR;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.internal.kernel.Instruction.Op;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Words that are {@code LongVector}s. Compiling against the incubator module always warns, so its
 * classes are named only here, as text, and only through methods that JDK 17 to 25 all have.
 */
final class VectorWords extends Words {
  private static final String MODULE = "jdk.incubator.vector";
  private static final Type VECTOR = named("Vector");
  private static final Type LONG_VECTOR = named("LongVector");
  private static final Type BYTE_VECTOR = named("ByteVector");
  private static final Type SPECIES = named("VectorSpecies");
  private static final Type OPERATORS = named("VectorOperators");
  private static final Type BINARY = named("VectorOperators$Binary");
  private static final Type ASSOCIATIVE = named("VectorOperators$Associative");
  private static final Type LONGS = Type.getType(long[].class);
  private static final Type BYTE_ARRAY = Type.getType(byte[].class);

  /** C2 inlines no method longer than this ({@code FreqInlineSize}). */
  private static final int LONGEST_INLINED = 325;

  /** Past the inliner's limits, vectors are boxed and the code runs many times slower. */
  private static final int LONGEST_METHOD = 180;

  static final ImmutableList<Words> PREFERRED = inEverShorterMethods(preferredLanes());

  private final int lanes;
  private final int longestMethod;

  private VectorWords(int lanes, int longestMethod) {
    this.lanes = lanes;
    this.longestMethod = longestMethod;
  }

  static Words of(int lanes) {
    return new VectorWords(lanes, LONGEST_METHOD);
  }

  private static ImmutableList<Words> inEverShorterMethods(int lanes) {
    return IntStream.of(1, 2, 4)
        .filter(unused -> lanes > 1)
        .mapToObj(divisor -> new VectorWords(lanes, LONGEST_METHOD / divisor))
        .collect(toImmutableList());
  }

  private static int preferredLanes() {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      return 1;
    }
    try {
      Object species =
          Class.forName(MODULE + ".LongVector").getField("SPECIES_PREFERRED").get(null);
      return (int) Class.forName(MODULE + ".VectorSpecies").getMethod("length").invoke(species);
    } catch (ReflectiveOperationException e) {
      return 1; // A later JDK has changed the API.
    }
  }

  @Override
  public int lanes() {
    return lanes;
  }

  /** Only AVX-512 gives eight lanes, and it has {@code vpternlog} and 32 registers. */
  @Override
  public boolean hasTernaryLogic() {
    return lanes >= 8;
  }

  @Override
  int registers() {
    return hasTernaryLogic() ? 24 : 12;
  }

  @Override
  int longestMethod() {
    return longestMethod;
  }

  @Override
  Type type() {
    return LONG_VECTOR;
  }

  /** Three things for the JIT, none of which is left in the machine code but a test for null. */
  @Override
  void begin(GeneratorAdapter code) {
    // A call without a state returns at once, and so counts towards compiling at little cost.
    Label body = code.newLabel();
    code.loadArg(STATE);
    code.ifNonNull(body);

    // C1 refuses a handler that is also reached by falling through, so the method goes straight to
    // C2.
    // Otherwise C1 may compile it without profiling and then fail with, and C2 would never see it.
    Label tried = code.newLabel();
    Label handler = code.newLabel();
    code.visitTryCatchBlock(tried, handler, handler, null);
    code.mark(tried);
    code.visitInsn(Opcodes.ACONST_NULL);
    code.mark(handler);
    code.pop();
    code.returnValue();

    // Inlined into a caller that calls it often, the method would pass the inliner's limits.
    code.mark(body);
    for (int i = 0; i < LONGEST_INLINED; i++) {
      code.visitInsn(Opcodes.NOP);
    }
  }

  @Override
  void emit(GeneratorAdapter code, Instruction instruction, int[] locals) {
    Op op = instruction.op();
    if (!instruction.isLeaf()) {
      code.loadLocal(locals[instruction.left()]);
    }
    switch (op) {
      case LOAD -> load(code, LONG_VECTOR, LONGS, STATE, instruction);
      case LOAD_BYTES -> {
        load(code, BYTE_VECTOR, BYTE_ARRAY, BYTES, instruction);
        code.invokeVirtual(BYTE_VECTOR, method("reinterpretAsLongs", LONG_VECTOR));
      }
      case LOAD_KEY, CONSTANT -> {
        code.getStatic(LONG_VECTOR, "SPECIES_PREFERRED", SPECIES);
        Words.longs().emit(code, instruction, locals);
        code.invokeStatic(LONG_VECTOR, method("broadcast", LONG_VECTOR, SPECIES, LONG_TYPE));
      }
      case XOR, AND, OR, AND_NOT -> {
        code.getStatic(OPERATORS, op == Op.AND_NOT ? "AND" : op.name(), ASSOCIATIVE);
        code.loadLocal(locals[instruction.right()]);
        if (op == Op.AND_NOT) {
          // The API's own AND_NOT and NOT recurse, which C2 now and then refuses to inline.
          code.getStatic(OPERATORS, "XOR", ASSOCIATIVE);
          code.push(-1L);
          code.invokeVirtual(LONG_VECTOR, method("lanewise", LONG_VECTOR, BINARY, LONG_TYPE));
        }
        code.invokeVirtual(LONG_VECTOR, method("lanewise", LONG_VECTOR, BINARY, VECTOR));
      }
      case SHIFT_LEFT, SHIFT_RIGHT -> {
        code.getStatic(OPERATORS, op == Op.SHIFT_LEFT ? "LSHL" : "LSHR", BINARY);
        code.push(instruction.constant());
        code.invokeVirtual(LONG_VECTOR, method("lanewise", LONG_VECTOR, BINARY, LONG_TYPE));
      }
      case STORE -> {
        pushPlace(code, STATE, instruction);
        code.invokeVirtual(LONG_VECTOR, method("intoArray", VOID_TYPE, LONGS, INT_TYPE));
      }
      case STORE_BYTES -> {
        code.invokeVirtual(LONG_VECTOR, method("reinterpretAsBytes", BYTE_VECTOR));
        pushPlace(code, BYTES, instruction);
        code.invokeVirtual(BYTE_VECTOR, method("intoArray", VOID_TYPE, BYTE_ARRAY, INT_TYPE));
      }
    }
  }

  private static void load(
      GeneratorAdapter code, Type vector, Type arrayType, int array, Instruction instruction) {
    code.getStatic(vector, "SPECIES_PREFERRED", SPECIES);
    pushPlace(code, array, instruction);
    code.invokeStatic(vector, method("fromArray", vector, SPECIES, arrayType, INT_TYPE));
  }

  private static Method method(String name, Type result, Type... parameters) {
    return new Method(name, result, parameters);
  }

  private static Type named(String simpleName) {
    return Type.getObjectType(MODULE.replace('.', '/') + "/" + simpleName);
  }
}
