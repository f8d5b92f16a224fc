package dev.widetrail.framework.internal;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Generates one implementation of an interface, as a hidden class that can be unloaded alone. */
public final class HiddenClass<T> {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String CONSTANT = "constant";
  private static final Method CONSTRUCTOR = Method.getMethod("void <init>()");

  private final MethodHandles.Lookup lookup;
  private final Class<T> contract;
  private final Type type;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

  /** Starts a class in the package of {@code lookup}; profilers show it under {@code name}. */
  public HiddenClass(MethodHandles.Lookup lookup, Class<T> contract, String name) {
    this.lookup = lookup;
    this.contract = contract;
    String folder = lookup.lookupClass().getPackageName().replace('.', '/');
    this.type = Type.getObjectType(folder + "/" + name);
    String[] interfaces = {Type.getInternalName(contract)};
    writer.visit(
        V17,
        ACC_PUBLIC | ACC_FINAL,
        type.getInternalName(),
        null,
        OBJECT.getInternalName(),
        interfaces);
    instanceMethod(
        CONSTRUCTOR,
        code -> {
          code.loadThis();
          code.invokeConstructor(OBJECT, CONSTRUCTOR);
        });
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

  /** Pushes the constant given to {@link #instantiate(Object)}. */
  public void pushConstant(GeneratorAdapter code, Type constantType) {
    code.getStatic(type, CONSTANT, constantType);
  }

  /** Loads the class with a constant, which is static and final so that the JIT can see into it. */
  public T instantiate(Object constant) {
    Type constantType = Type.getType(constant.getClass());
    Type handles = Type.getType(MethodHandles.class);
    String lookupType = MethodHandles.Lookup.class.getName();
    writer.visitField(ACC_STATIC | ACC_FINAL, CONSTANT, constantType.getDescriptor(), null, null);
    staticMethod(
        Method.getMethod("void <clinit>()"),
        code -> {
          code.invokeStatic(handles, Method.getMethod(lookupType + " lookup()"));
          code.push("_");
          code.push(constantType);
          code.invokeStatic(
              handles, Method.getMethod("Object classData(" + lookupType + ", String, Class)"));
          code.checkCast(constantType);
          code.putStatic(type, CONSTANT, constantType);
        });
    return load(constant);
  }

  public T instantiate() {
    return load(List.of());
  }

  private T load(Object classData) {
    try {
      Class<?> hidden =
          lookup
              .defineHiddenClassWithClassData(writer.toByteArray(), classData, true)
              .lookupClass();
      return contract.cast(hidden.getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load the generated engine", e);
    }
  }

  private void method(int access, Method method, Consumer<GeneratorAdapter> body) {
    GeneratorAdapter code = new GeneratorAdapter(access, method, null, null, writer);
    body.accept(code);
    code.returnValue();
    code.endMethod();
  }
}
