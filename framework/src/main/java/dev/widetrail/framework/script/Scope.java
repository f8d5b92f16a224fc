package dev.widetrail.framework.script;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Sets;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.internal.Suggestions;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The names that a formula can use, and the meaning of its operators. It is for one thread. */
final class Scope {
  static final Set<String> FUNCTIONS = Set.of("bits", "pi", "key", "tweak");

  /** Bits of intermediate values, which bounds the time that a script can take. */
  private static final long MAX_WORK = 300_000_000;

  final Recorder recorder = new Recorder();
  private final Map<String, Value> values = new HashMap<>();
  private final Script script;
  private final Map<String, StateMap> parts;
  private final PartFunctions functions;
  private final int cellBits;
  private long work;

  Scope(Script script, Map<String, StateMap> parts, int rows, int columns, int cellBits) {
    this.script = script;
    this.parts = parts;
    this.cellBits = cellBits;
    this.functions = new PartFunctions(script.numbering(), rows, columns, cellBits, recorder);
  }

  /** The design's sizes, but for that of its key. */
  static Scope of(Script script, Design design) {
    Scope scope =
        new Scope(script, design.parts(), design.rows(), design.columns(), design.cellBits());
    Map.of(
            "rounds",
            design.rounds(),
            "rows",
            design.rows(),
            "columns",
            design.columns(),
            "cells",
            design.cells(),
            "cell_bits",
            design.cellBits(),
            "block_bits",
            design.blockBits())
        .forEach((name, size) -> scope.set(name, Value.of(size)));
    return scope;
  }

  PartFunctions functions() {
    return functions;
  }

  void set(String name, Value value) {
    values.put(name, value);
  }

  Optional<Value> find(String name) {
    return Optional.ofNullable(values.get(name));
  }

  Value get(String name) {
    checkArgument(!name.equals(Statement.STATE), "the state can be added to, but not read");
    checkArgument(
        !script.constants().containsKey(name),
        "%s is a list; take an entry with %s(...)",
        name,
        name);
    return spend(find(name).orElseThrow(() -> unknown("has no value here", name, values.keySet())));
  }

  static IllegalArgumentException unknown(String problem, String name, Collection<String> known) {
    List<String> sorted = known.stream().sorted().toList();
    return new IllegalArgumentException(
        "'%s' %s".formatted(name, problem)
            + (known.isEmpty()
                ? ""
                : "; did you mean '%s'? There are %s"
                    .formatted(Suggestions.nearest(name, sorted), String.join(", ", sorted))));
  }

  boolean holds(Expression condition) {
    return condition.evaluate(this).number().signum() != 0;
  }

  Value spend(Value value) {
    charge(64 + (value.hasWidth() ? value.width() : value.number().bitLength()));
    return value;
  }

  void charge(long bits) {
    work += bits;
    checkArgument(
        work <= MAX_WORK, "the key schedule is past the limit, %s operations on bits", MAX_WORK);
  }

  Value operate(String operator, Value left, Value right) {
    return spend(
        switch (operator) {
          case "||" -> left.join(right);
          case "^" -> left.xor(right);
          case "&" -> left.and(right);
          case "|" -> left.or(right);
          case "<<<" -> left.rotate(right.intValue());
          case ">>>" -> left.rotate(-right.intValue());
          case "<<" -> left.shift(right.intValue());
          case ">>" -> left.shift(-right.intValue());
          case "+" ->
              left.isConstant()
                  ? Value.of(left.number().add(right.number()))
                  : plus(left, right.intValue());
          default -> arithmetic(operator, left.number(), right.number());
        });
  }

  /** A secret plus a constant is a small table. */
  private Value plus(Value secret, int constant) {
    checkArgument(
        secret.width() <= Byte.SIZE,
        "+ takes constants, or up to 8 bits of a register and a constant; XOR is ^");
    int size = 1 << secret.width();
    Sbox sum =
        Sbox.of(IntStream.range(0, size).map(x -> Math.floorMod(x + constant, size)).toArray());
    return recorder.lookUp(secret, secret.width(), cell -> sum);
  }

  private static Value arithmetic(String operator, BigInteger a, BigInteger b) {
    checkArgument(
        b.signum() > 0 || !"/%".contains(operator), "a divisor must be 1 or more, not %s", b);
    return switch (operator) {
      case "-" -> Value.of(a.subtract(b));
      case "*" -> Value.of(a.multiply(b));
      case "/" -> Value.of(a.subtract(a.mod(b)).divide(b));
      case "%" -> Value.of(a.mod(b));
      case "and" -> Value.of(a.signum() != 0 && b.signum() != 0);
      case "or" -> Value.of(a.signum() != 0 || b.signum() != 0);
      case "!=" -> Value.of(!a.equals(b));
      default -> Value.of(operator.indexOf("<=>".charAt(1 + a.subtract(b).signum())) >= 0);
    };
  }

  Value call(String name, boolean inverse, List<Value> arguments) {
    StateMap part = parts.get(name);
    List<String> list = script.constants().get(name);
    if (part == null && list == null && !FUNCTIONS.contains(name)) {
      throw unknown(
          "is no function",
          name,
          Sets.union(FUNCTIONS, Sets.union(parts.keySet(), script.constants().keySet())));
    }
    int count = name.equals("bits") || name.equals("pi") ? 2 : 1;
    checkArgument(
        arguments.size() == count,
        "%s takes %s, not %s",
        name,
        count == 1 ? "one value" : "two values",
        arguments.size());
    checkArgument(part != null || !inverse, "%s has no inverse", name);
    Value first = arguments.get(0);
    if (part != null) {
      charge(
          part instanceof Mixing mixing ? (long) first.width() * mixing.order() * cellBits / 4 : 0);
      return spend(functions.apply(part, inverse, first));
    } else if (list != null) {
      checkArgument(
          first.intValue() >= 0 && first.intValue() < list.size(),
          "%s has the entries 0 to %s, and no entry %s",
          name,
          list.size() - 1,
          first.intValue());
      return spend(ScriptParser.literal(list.get(first.intValue())));
    }
    return spend(
        switch (name) {
          case "bits" -> cut(first.intValue(), arguments.get(1));
          case "pi" ->
              Value.of(
                  arguments.get(1).intValue(),
                  Pi.word(first.intValue(), Math.max(1, arguments.get(1).intValue())));
          default -> block(name, first.intValue());
        });
  }

  private static Value cut(int width, Value value) {
    return value.isConstant()
        ? Value.of(width, value.number())
        : Value.ofSums(width, bit -> bit < value.width() ? value.bit(bit) : new int[0]);
  }

  /** The key or the tweak is cut into blocks from the left. */
  private Value block(String name, int index) {
    Value whole = find(name).orElseThrow(() -> unknown("has no value here", name, values.keySet()));
    int width = functions.stateBits();
    checkArgument(
        index >= 0 && (index + 1L) * width <= whole.width(),
        "the %s has %s bits, so it has no block %s of %s bits",
        name,
        whole.width(),
        index,
        width);
    return Value.ofSums(width, bit -> whole.bit(whole.width() - (index + 1) * width + bit));
  }

  /**
   * The bits that a selection names, from the right. A range runs from left to right, whichever end
   * is written first.
   */
  int[] places(Expression.Selection selection, int width) {
    int unit = selection.ofCells() ? cellBits : 1;
    String noun = selection.ofCells() ? "cell" : "bit";
    checkArgument(width % unit == 0, "a value of %s bits is not whole cells of %s", width, unit);
    int count = width / unit;
    IntStream.Builder places = IntStream.builder();
    for (Expression.Range range : selection.ranges()) {
      int from = range.from().evaluate(this).intValue();
      int to = range.to().evaluate(this).intValue();
      int stride = range.stride().evaluate(this).intValue();
      for (int end : new int[] {from, to}) {
        checkArgument(
            end >= 0 && end < count,
            "the value has the %ss 0 to %s, and no %s %s",
            noun,
            count - 1,
            noun,
            end);
      }
      checkArgument(
          stride >= 1 && (to - from) % stride == 0,
          "steps of %s do not lead from %s to %s",
          stride,
          from,
          to);
      int one =
          selection.ofCells()
              ? script.numbering().cellFromRight(from, count)
              : script.numbering().bitFromRight(from, count);
      int other =
          selection.ofCells()
              ? script.numbering().cellFromRight(to, count)
              : script.numbering().bitFromRight(to, count);
      charge(8L * unit * Math.abs(to - from));
      for (int place = Math.max(one, other); place >= Math.min(one, other); place -= stride) {
        for (int bit = unit - 1; bit >= 0; bit--) {
          places.add(place * unit + bit);
        }
      }
    }
    return places.build().toArray();
  }
}
