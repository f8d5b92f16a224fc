package dev.widetrail.framework.internal.kernel;

import dev.widetrail.framework.internal.engine.HiddenClass;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Adds methods to a class. Each takes the three arrays, and then its {@link Address} parameters.
 */
final class StaticMethods {
  private final HiddenClass owner;
  private int count;

  StaticMethods(HiddenClass owner) {
    this.owner = owner;
  }

  HiddenClass owner() {
    return owner;
  }

  Method define(String name, int bases, Consumer<GeneratorAdapter> body) {
    Method method = new Method(name + count++, "([J[J[B" + "I".repeat(bases) + ")V");
    owner.staticMethod(method, body);
    return method;
  }

  /** A method that passes its parameters to each of {@code parts} in turn. */
  Method sequence(List<Method> parts, int bases) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    return define(
        "sequence",
        bases,
        code -> {
          for (Method part : parts) {
            code.loadArgs();
            code.invokeStatic(owner.type(), part);
          }
        });
  }
}
