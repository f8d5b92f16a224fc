package dev.widetrail.framework.internal.engine;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Generates a hidden class, which is unloaded as soon as nothing refers to it. */
public final class HiddenClass {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String CONSTANT = "constant";
  private static final Method CONSTRUCTOR = Method.getMethod("void <init>()");

  private final MethodHandles.Lookup lookup;
  private final Type type;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Map<Integer, Type> constantTypes = new TreeMap<>();

  /** Starts a class in the package of {@code lookup}; profilers show it under {@code name}. */
  public HiddenClass(MethodHandles.Lookup lookup, String name, Class<?>... contracts) {
    this.lookup = lookup;
    String folder = lookup.lookupClass().getPackageName().replace('.', '/');
    this.type = Type.getObjectType(folder + "/" + name);
    String[] interfaces =
        Arrays.stream(contracts).map(Type::getInternalName).toArray(String[]::new);
    writer.visit(
        V17,
        ACC_PUBLIC | ACC_FINAL,
        type.getInternalName(),
        null,
        OBJECT.getInternalName(),
        interfaces);
  }

  public Type type() {
    return type;
  }

  public void instanceMethod(Method method, Consumer<GeneratorAdapter> body) {
    method(ACC_PUBLIC, method, body);
  }

  public void staticMethod(Method method, Consumer<GeneratorAdapter> body) {
    method(ACC_STATIC, method, body);
  }

  /** Pushes one of the constants that {@link #instantiate} will be given. */
  public void pushConstant(GeneratorAdapter code, int index, Type constantType) {
    constantTypes.put(index, constantType);
    code.getStatic(type, CONSTANT + index, constantType);
  }

  /** Loads the class. Its constants are static and final, so that the JIT can see into them. */
  public <T> T instantiate(Class<T> contract, List<?> constants) {
    instanceMethod(
        CONSTRUCTOR,
        code -> {
          code.loadThis();
          code.invokeConstructor(OBJECT, CONSTRUCTOR);
        });
    staticMethod(
        Method.getMethod("void <clinit>()"),
        code -> constantTypes.forEach((index, kind) -> initialise(code, index, kind)));
    try {
      return contract.cast(load(constants).lookupClass().getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load the generated engine", e);
    }
  }

  /**
   * Loads a class that has no constants. No other can name it, so they call through this handle.
   */
  public MethodHandle handleOf(Method staticMethod) {
    try {
      MethodHandles.Lookup loaded = load(List.of());
      return loaded.findStatic(
          loaded.lookupClass(),
          staticMethod.getName(),
          MethodType.fromMethodDescriptorString(staticMethod.getDescriptor(), null));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load the generated kernel", e);
    }
  }

  private void initialise(GeneratorAdapter code, int index, Type kind) {
    Type handles = Type.getType(MethodHandles.class);
    String lookupType = MethodHandles.Lookup.class.getName();
    writer.visitField(ACC_STATIC | ACC_FINAL, CONSTANT + index, kind.getDescriptor(), null, null);
    code.invokeStatic(handles, Method.getMethod(lookupType + " lookup()"));
    code.push("_");
    code.push(kind);
    code.push(index);
    code.invokeStatic(
        handles, Method.getMethod("Object classDataAt(" + lookupType + ", String, Class, int)"));
    code.checkCast(kind);
    code.putStatic(type, CONSTANT + index, kind);
  }

  private MethodHandles.Lookup load(List<?> constants) throws IllegalAccessException {
    return lookup.defineHiddenClassWithClassData(writer.toByteArray(), constants, true);
  }

  private void method(int access, Method method, Consumer<GeneratorAdapter> body) {
    GeneratorAdapter code = new GeneratorAdapter(access, method, null, null, writer);
    body.accept(code);
    code.returnValue();
    code.endMethod();
  }
}
