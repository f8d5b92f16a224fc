package dev.widetrail.framework.internal.kernel;

import static java.util.stream.Collectors.joining;

import dev.widetrail.framework.internal.kernel.Instruction.Op;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Prints lists of calls as C functions, where {@link Compiler} makes JVM methods. Equal kernels are
 * printed once. An offset of whole words is written as a multiple of {@code LANES}, so code that
 * has no other serves every width.
 */
public final class KernelPrinter {
  /** What the functions need, once {@code LANES} is defined. */
  public static final String PRELUDE =
      """
      typedef uint64_t word __attribute__((vector_size(8 * LANES)));
      typedef uint64_t loose_word __attribute__((vector_size(8 * LANES), aligned(1), may_alias));
      #define LOAD(address) (*(const loose_word *) (address))
      #define STORE(address, value) (*(loose_word *) (address) = (value))
      #define EVERY_LANE(value) ((word) {0} + (uint64_t) (value))
      """;

  private final Words words;
  private final Map<List<Instruction>, String> names = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  public KernelPrinter(Words words) {
    this.words = words;
  }

  /**
   * Adds the function {@code name(work, to, key, from)}, after the kernels that it is first to
   * call.
   */
  public void routine(String name, List<Call> calls) {
    StringBuilder body = new StringBuilder();
    SortedMap<Integer, Boolean> own = new TreeMap<>();
    for (Call call : calls) {
      List<Instruction> code = call.kernel().instructions();
      String kernel = names.computeIfAbsent(code, unused -> define(call.kernel()));
      Map<Integer, String> arguments = new TreeMap<>();
      parameters(code)
          .forEach(
              (base, inBytes) -> {
                Address address = argument(call, base);
                own.put(address.base(), inBytes);
                arguments.put(base, address(address.base(), address.offset(), inBytes));
              });
      body.append("  " + kernel + "(" + String.join(", ", arguments.values()) + ");\n");
    }
    for (int base = Address.FROM; base >= 0; base--) {
      if (own.putIfAbsent(base, false) == null) {
        body.insert(0, "  (void) " + parameter(base) + ";\n");
      }
    }
    text.append(heading(name, own)).append(body).append("}\n\n");
  }

  /** All the functions so far. */
  public String text() {
    return text.toString();
  }

  private String define(Kernel kernel) {
    String name = kernel.name() + "_" + names.size();
    List<Instruction> code = kernel.instructions();
    text.append(heading(name, parameters(code)));
    BitSet printed = new BitSet();
    for (int value : Scheduler.order(code, words.registers())) {
      for (int operand : code.get(value).operands()) {
        if (!printed.get(operand)) {
          statement(operand, code.get(operand));
          printed.set(operand);
        }
      }
      statement(value, code.get(value));
      printed.set(value);
    }
    text.append("}\n\n");
    return name;
  }

  private void statement(int value, Instruction instruction) {
    String left = "t" + instruction.left();
    String right = "t" + instruction.right();
    long constant = instruction.constant();
    String place = address(instruction.base(), constant, isInBytes(instruction));
    String expression =
        switch (instruction.op()) {
          case LOAD, LOAD_BYTES -> "LOAD(" + place + ")";
          case LOAD_KEY -> "EVERY_LANE(key[" + constant + "])";
          case CONSTANT -> "EVERY_LANE(0x" + Long.toHexString(constant) + "u)";
          case XOR -> left + " ^ " + right;
          case AND -> left + " & " + right;
          case OR -> left + " | " + right;
          case AND_NOT -> left + " & ~" + right;
          case SHIFT_LEFT -> left + " << " + constant;
          case SHIFT_RIGHT -> left + " >> " + constant;
          case STORE, STORE_BYTES -> "STORE(" + place + ", " + left + ")";
        };
    text.append(instruction.isStore() ? "  " : "  const word t" + value + " = ");
    text.append(expression).append(";\n");
  }

  /** The parameters that some code uses, and for each whether it points to bytes. */
  private static SortedMap<Integer, Boolean> parameters(List<Instruction> code) {
    SortedMap<Integer, Boolean> parameters = new TreeMap<>();
    code.stream()
        .filter(instruction -> instruction.asLoadAt(0).isPresent())
        .forEach(access -> parameters.put(access.base(), isInBytes(access)));
    return parameters;
  }

  private static boolean isInBytes(Instruction instruction) {
    return instruction.op() == Op.LOAD_BYTES || instruction.op() == Op.STORE_BYTES;
  }

  private static Address argument(Call call, int base) {
    return switch (base) {
      case Address.ORIGIN -> new Address(base, 0);
      case Address.TO -> call.to();
      case Address.KEY -> new Address(base, call.key());
      default -> call.from().get(base - Address.FROM);
    };
  }

  private static String heading(String name, SortedMap<Integer, Boolean> parameters) {
    return parameters.entrySet().stream()
        .map(
            each ->
                (each.getKey() >= Address.KEY ? "const " : "")
                    + (each.getValue() ? "uint8_t *" : "uint64_t *")
                    + parameter(each.getKey()))
        .collect(joining(", ", "static void " + name + "(", ") {\n"));
  }

  private static String parameter(int base) {
    return switch (base) {
      case Address.ORIGIN -> "work";
      case Address.TO -> "to";
      case Address.KEY -> "key";
      case Address.FROM -> "from";
      default -> "from" + (base - Address.FROM);
    };
  }

  private String address(int base, long offset, boolean inBytes) {
    long distance = Math.abs(offset);
    boolean wholeWords = !inBytes && base != Address.KEY && distance % words.lanes() == 0;
    String amount = wholeWords ? distance / words.lanes() + " * LANES" : Long.toString(distance);
    return parameter(base) + (offset == 0 ? "" : (offset < 0 ? " - " : " + ") + amount);
  }
}
