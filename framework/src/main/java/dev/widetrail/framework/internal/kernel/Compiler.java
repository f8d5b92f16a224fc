package dev.widetrail.framework.internal.kernel;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.MapMaker;
import com.google.common.collect.Maps;
import dev.widetrail.framework.internal.engine.HiddenClass;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Turns lists of calls into routines. Equal routines and equal kernels are one class for as long as
 * anything uses them. So designs that differ only in their layer compile only their mixing, and
 * their speeds differ by nothing else.
 */
public final class Compiler {
  private static final int ROUTINE_BASES = Address.FROM + 1;
  private static final int CALLS_PER_METHOD = 64;
  private static final Type HANDLE = Type.getType(MethodHandle.class);

  /** A call as plain data, since a key that held a class would keep it loaded. */
  private record Link(long kernel, Address to, int key, List<Address> from) {}

  private static final Map<List<Link>, Routine> IN_USE = new MapMaker().weakValues().makeMap();

  private final Words words;
  private final int scratchOffset;
  private final Map<CompiledKernel, Call> firstCalls = new LinkedHashMap<>();

  /** A compiler that may use the workspace from {@code scratchOffset} past its origin. */
  public Compiler(Words words, int scratchOffset) {
    this.words = words;
    this.scratchOffset = scratchOffset;
  }

  public Routine routine(List<Call> calls) {
    List<CompiledKernel> kernels = new ArrayList<>();
    for (Call call : calls) {
      CompiledKernel kernel = CompiledKernel.of(call, words, scratchOffset);
      firstCalls.putIfAbsent(kernel, call);
      kernels.add(kernel);
    }
    return routine(calls, kernels);
  }

  private static Routine routine(List<Call> calls, List<CompiledKernel> kernels) {
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      Call call = calls.get(i);
      links.add(new Link(kernels.get(i).serial(), call.to(), call.key(), call.from()));
    }
    return IN_USE.computeIfAbsent(links, unused -> link(calls, kernels));
  }

  /** For each kernel so far, a routine that calls it once, to no purpose but to make it hot. */
  public ImmutableMap<CompiledKernel, Routine> exercises() {
    return ImmutableMap.copyOf(
        Maps.transformEntries(
            firstCalls, (kernel, call) -> routine(List.of(call), List.of(kernel))));
  }

  /** The {@code long}s that the routines need from the origin on. */
  public int workspace() {
    int most = firstCalls.keySet().stream().mapToInt(CompiledKernel::scratchWords).max().orElse(0);
    return scratchOffset + most * words.lanes();
  }

  private static Routine link(List<Call> calls, List<CompiledKernel> kernels) {
    HiddenClass hidden = new HiddenClass(MethodHandles.lookup(), "Calls", Routine.class);
    StaticMethods methods = new StaticMethods(hidden);
    List<Method> parts = new ArrayList<>();
    for (int first = 0; first < calls.size(); first += CALLS_PER_METHOD) {
      int[] part = IntStream.range(first, calls.size()).limit(CALLS_PER_METHOD).toArray();
      Consumer<GeneratorAdapter> body =
          code -> {
            for (int i : part) {
              hidden.pushConstant(code, kernels.indexOf(kernels.get(i)), HANDLE);
              invoke(code, calls.get(i), kernels.get(i));
            }
          };
      parts.add(methods.define("calls", ROUTINE_BASES, body));
    }
    Method all = methods.sequence(parts, ROUTINE_BASES);
    hidden.instanceMethod(
        new Method("run", all.getDescriptor()),
        code -> {
          code.loadArgs();
          code.invokeStatic(hidden.type(), all);
        });
    List<Object> constants = new ArrayList<>(Lists.transform(kernels, CompiledKernel::handle));
    constants.add(kernels); // The class holds them, so they can be shared for as long as it lives.
    return hidden.instantiate(Routine.class, constants);
  }

  private static void invoke(GeneratorAdapter code, Call call, CompiledKernel kernel) {
    code.loadArgs(0, Words.FIRST_BASE);
    Stream.concat(
            Stream.of(
                new Address(Address.ORIGIN, 0), call.to(), new Address(Address.KEY, call.key())),
            call.from().stream())
        .forEach(address -> Words.pushIndex(code, address.plus(-Words.BIAS)));
    code.invokeVirtual(
        HANDLE, new Method("invokeExact", kernel.handle().type().toMethodDescriptorString()));
  }
}
