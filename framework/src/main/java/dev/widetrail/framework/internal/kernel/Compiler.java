package dev.widetrail.framework.internal.kernel;

import com.google.common.collect.Lists;
import dev.widetrail.framework.internal.HiddenClass;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Collects routines and turns them into one class. Kernels that are equal share their methods. */
public final class Compiler {
  private static final int ROUTINE_BASES = Address.FROM + 1;
  private static final int CALLS_PER_METHOD = 64;

  private final Words words;
  private final int scratchOffset;
  private final HiddenClass<Routines> hidden;
  private final Map<List<Instruction>, Method> kernels = new HashMap<>();
  private final List<Call> firstCalls = new ArrayList<>();
  private final List<Method> routines = new ArrayList<>();
  private int scratchWords;
  private int methods;

  /** A compiler that may use the workspace from {@code scratchOffset} past its origin. */
  public Compiler(String name, Words words, int scratchOffset) {
    this.words = words;
    this.scratchOffset = scratchOffset;
    this.hidden = new HiddenClass<>(MethodHandles.lookup(), Routines.class, name);
  }

  /** Adds a routine, and returns the number by which {@link Routines#run} knows it. */
  public int routine(List<Call> calls) {
    List<Method> parts = new ArrayList<>();
    for (List<Call> part : Lists.partition(List.copyOf(calls), CALLS_PER_METHOD)) {
      List<Method> targets = part.stream().map(this::compile).toList();
      parts.add(
          define(
              "calls",
              ROUTINE_BASES,
              code -> {
                for (int i = 0; i < part.size(); i++) {
                  invoke(code, targets.get(i), part.get(i));
                }
              }));
    }
    routines.add(sequence(parts, ROUTINE_BASES));
    return routines.size() - 1;
  }

  /** Adds a routine that calls each kernel so far once, to make them all hot at the same pace. */
  public int exercise() {
    return routine(firstCalls);
  }

  /** The {@code long}s that the routines need from the origin on. */
  public int workspace() {
    return scratchOffset + scratchWords * words.lanes();
  }

  public Routines finish() {
    hidden.instanceMethod(
        Method.getMethod("void run(int, long[], long[], byte[], int, int, int, int)"),
        code -> {
          for (int i = 0; i < routines.size(); i++) {
            Label next = code.newLabel();
            code.loadArg(0);
            code.push(i);
            code.ifICmp(GeneratorAdapter.NE, next);
            code.loadArgs(1, Words.FIRST_BASE + ROUTINE_BASES);
            code.invokeStatic(hidden.type(), routines.get(i));
            code.returnValue();
            code.mark(next);
          }
        });
    return hidden.instantiate();
  }

  private Method compile(Call call) {
    List<Instruction> code = call.kernel().instructions();
    Method method = kernels.get(code);
    if (method == null) {
      int bases = Address.FROM + call.from().size();
      Splitter splitter =
          new Splitter(code, Scheduler.order(code, words.registers()), words, scratchOffset);
      scratchWords = Math.max(scratchWords, splitter.scratchWords());
      List<Method> pieces = new ArrayList<>();
      for (List<Instruction> piece : splitter.pieces()) {
        pieces.add(define(call.kernel().name(), bases, body -> emit(body, piece)));
      }
      method = sequence(pieces, bases);
      kernels.put(code, method);
      firstCalls.add(call);
    }
    return method;
  }

  private void emit(GeneratorAdapter code, List<Instruction> piece) {
    words.begin(code);
    checkBoundsFirst(code, piece);
    int[] lastUse = new int[piece.size()];
    int[] uses = new int[piece.size()];
    for (int i = 0; i < piece.size(); i++) {
      for (int operand : piece.get(i).operands()) {
        lastUse[operand] = i;
        uses[operand]++;
      }
    }
    // Reusing locals keeps their indices to one byte, and the JIT's records of them small.
    int[] locals = new int[piece.size()];
    List<Integer> free = new ArrayList<>();
    for (int i = 0; i < piece.size(); i++) {
      Instruction instruction = piece.get(i).withLessUsedOnTheRight(uses);
      words.emit(code, instruction, locals);
      for (int operand : instruction.operands()) {
        if (lastUse[operand] == i) {
          free.add(locals[operand]);
        }
      }
      if (!instruction.isStore()) {
        locals[i] = free.isEmpty() ? code.newLocal(words.type()) : free.remove(free.size() - 1);
        code.storeLocal(locals[i]);
      }
    }
  }

  /**
   * Loads and drops both ends of each range that the piece touches. C2 then needs few further
   * bounds check, and a check in mid-method would keep alive every gate that three-input logic had
   * absorbed.
   */
  private void checkBoundsFirst(GeneratorAdapter code, List<Instruction> piece) {
    Map<Instruction, LongSummaryStatistics> ranges = new LinkedHashMap<>();
    for (Instruction instruction : piece) {
      instruction
          .asLoadAt(0)
          .ifPresent(
              start ->
                  ranges
                      .computeIfAbsent(start, s -> new LongSummaryStatistics())
                      .accept(instruction.constant()));
    }
    ranges.forEach(
        (start, offsets) -> {
          for (long end : new long[] {offsets.getMin(), offsets.getMax()}) {
            words.emit(code, start.asLoadAt(end).orElseThrow(), new int[0]);
            code.visitInsn(words.type().getSize() == 2 ? Opcodes.POP2 : Opcodes.POP);
          }
        });
  }

  private void invoke(GeneratorAdapter code, Method target, Call call) {
    code.loadArgs(0, Words.FIRST_BASE + 1);
    Words.pushIndex(code, call.to());
    Words.pushIndex(code, new Address(Address.KEY, call.key()));
    call.from().forEach(address -> Words.pushIndex(code, address));
    code.invokeStatic(hidden.type(), target);
  }

  /** A method that passes its parameters to each of {@code parts} in turn. */
  private Method sequence(List<Method> parts, int bases) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    return define(
        "sequence",
        bases,
        code -> {
          for (Method part : parts) {
            code.loadArgs();
            code.invokeStatic(hidden.type(), part);
          }
        });
  }

  private Method define(String name, int bases, Consumer<GeneratorAdapter> body) {
    Method method = new Method(name + methods++, "([J[J[B" + "I".repeat(bases) + ")V");
    hidden.staticMethod(method, body);
    return method;
  }
}
