package dev.widetrail.framework.internal.kernel;

import com.google.common.collect.MapMaker;
import dev.widetrail.framework.internal.engine.HiddenClass;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** A kernel as a class of its own, which every routine that calls it shares. */
public final class CompiledKernel {
  private record Source(List<Instruction> code, int bases, Words words, int scratchOffset) {}

  /** Only the routines that call a kernel keep it loaded. */
  private static final Map<Source, CompiledKernel> IN_USE = new MapMaker().weakValues().makeMap();

  private static final AtomicLong MADE = new AtomicLong();

  private final long serial = MADE.incrementAndGet();
  private final String name;
  private final Source source;
  private final int attempt;
  private final Words words;
  private final MethodHandle handle;
  private final int scratchWords;

  private CompiledKernel(String name, Source source, int attempt) {
    this.name = name;
    this.attempt = attempt;
    this.source = source;
    this.words = source.words();
    List<Integer> order = Scheduler.order(source.code(), words.registers());
    MethodSplitter splitter =
        new MethodSplitter(source.code(), order, words, source.scratchOffset());
    StaticMethods methods = new StaticMethods(new HiddenClass(MethodHandles.lookup(), "Kernel"));
    List<Method> pieces = new ArrayList<>();
    for (List<Instruction> piece : splitter.pieces()) {
      pieces.add(methods.define(name, source.bases(), code -> emit(code, piece)));
    }
    this.handle = methods.owner().handleOf(methods.sequence(pieces, source.bases()));
    this.scratchWords = splitter.scratchWords();
  }

  /** The kernel of a call, which may use the workspace from {@code scratchOffset} on. */
  static CompiledKernel of(Call call, Words words, int scratchOffset) {
    int bases = Address.FROM + call.from().size();
    return IN_USE.computeIfAbsent(
        new Source(call.kernel().instructions(), bases, words, scratchOffset),
        source -> new CompiledKernel(call.kernel().name(), source, 0));
  }

  /**
   * Puts a fresh class in the place of one that the JIT has failed on, for as long as the caller
   * holds it. Its code is a little longer, because C2 fails again on the very same code.
   */
  public CompiledKernel replace() {
    CompiledKernel fresh = new CompiledKernel(name, source, attempt + 1);
    IN_USE.put(source, fresh);
    return fresh;
  }

  long serial() {
    return serial;
  }

  MethodHandle handle() {
    return handle;
  }

  int scratchWords() {
    return scratchWords;
  }

  private void emit(GeneratorAdapter code, List<Instruction> piece) {
    words.begin(code);
    for (int i = 0; i <= attempt; i++) {
      checkBoundsFirst(code, piece);
    }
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
   * bounds checks, and a check in mid-method would keep alive every gate that three-input logic had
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
}
