package dev.widetrail.framework.script;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.framework.script.Script.Section;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One walk through a script, for its operations alone or for its keys too. */
final class Unroller {
  private static final int MAX_DEPTH = 8;
  private static final int MAX_OPERATIONS = 32 * Design.MAX_ROUNDS;
  private static final int LONGEST_SUM = 4;

  private final Script script;
  private final Design design;
  private final Scope counters;
  private final Map<String, StateMap> inverses = new HashMap<>();
  private final List<RoundStep> steps = new ArrayList<>();
  private final ImmutableIntArray.Builder additions = ImmutableIntArray.builder();
  private @Nullable Scope registers;
  private int added;
  private int round;
  private int substituted;

  Unroller(Script script, Design design) {
    this.script = script;
    this.design = design;
    this.counters = Scope.of(script, design);
    counters.set("key_bits", Value.of(design.keyBits()));
  }

  ImmutableList<RoundStep> operations() {
    walk();
    return ImmutableList.copyOf(steps);
  }

  KeyProgram keys() {
    Scope scope = Scope.of(script, design);
    registers = scope;
    int key = scope.recorder.reserve(design.keyBits());
    int tweak = scope.recorder.reserve(design.tweakBits());
    scope.set("key_bits", Value.of(design.keyBits()));
    scope.set("key", Recorder.at(key, design.keyBits()));
    if (design.tweakBits() > 0) {
      scope.set("tweak", Recorder.at(tweak, design.tweakBits()));
    }
    walk();
    return scope.recorder.finish(
        new KeyProgram.Places(key, tweak, Recorder.words(design.tweakBits()), additions.build()),
        design);
  }

  private void walk() {
    int middle =
        (int)
            script.block(Section.MIDDLE.toString()).stream()
                .filter(
                    step ->
                        script.isPart(step)
                            && design.parts().get(step.name()) instanceof Substitution)
                .count();
    int rest = design.rounds() - middle;
    checkArgument(
        !script.isReflection() || (rest >= 0 && rest % 2 == 0),
        "%s is a reflection with %s rounds in its middle, so it takes an %s number of rounds from %s on, not %s",
        design.name(),
        middle,
        middle % 2 == 0 ? "even" : "odd",
        middle == 0 ? 2 : middle,
        design.rounds());
    int last = script.isReflection() ? rest / 2 : rest;
    run(Section.START, 0, last);
    for (round = 1; round <= last; round++) {
      run(Section.ROUND, round, last);
    }
    round = last + Math.min(1, middle);
    run(Section.MIDDLE, last + 1, last);
    for (int r = last; r >= 1 && script.isReflection(); r--) {
      round = design.rounds() + 1 - r;
      run(Section.BACKWARD, r, last);
    }
    round = design.rounds();
    run(Section.FINISH, design.rounds() + 1, last);
  }

  private void run(Section section, int r, int last) {
    for (Scope scope : registers == null ? List.of(counters) : List.of(counters, registers)) {
      scope.set("r", Value.of(r));
      scope.set("first", Value.of(r == 1));
      scope.set("last", Value.of(r == last));
    }
    String when = section == Section.ROUND || section == Section.BACKWARD ? ", at r = " + r : "";
    each(
        section.toString(),
        when,
        step -> {
          boolean adds = step.name().equals(Statement.STATE);
          if (!script.isPart(step) && !adds) {
            if (registers != null) {
              change(step, registers, when, 0);
            }
          } else if (counters.holds(step.condition())) {
            if (adds) {
              add(step);
            } else {
              use(step, section);
            }
            checkArgument(
                steps.size() <= MAX_OPERATIONS,
                "a design has %s operations at most",
                MAX_OPERATIONS);
          }
        });
  }

  private void each(String block, String when, Consumer<Statement> action) {
    for (Statement step : script.block(block)) {
      try {
        action.accept(step);
      } catch (StepException inner) {
        throw inner;
      } catch (IllegalArgumentException e) {
        throw new StepException(block, step.text(), when, e);
      }
    }
  }

  private void use(Statement step, Section section) {
    String name = step.name();
    StateMap part = design.parts().get(name);
    if (part == null) {
      checkArgument(!name.equals("mix"), "the design has no layer");
      throw Scope.unknown(
          "is no part or procedure",
          name,
          Sets.union(design.parts().keySet(), script.procedures().keySet()));
    }
    Statement.Use use = (Statement.Use) step.action();
    checkArgument(use.times().isEmpty(), "only a procedure can be repeated");
    if (section == Section.ROUND
        && ((name.equals("mix") && !design.mixesIn(round))
            || (name.equals("permute") && !design.permutesIn(round)))) {
      return;
    }
    if (part instanceof Substitution sboxes) {
      checkArgument(
          sboxes.bits() == design.cellBits(),
          "its S-boxes have %s bits, but the cells have %s",
          sboxes.bits(),
          design.cellBits());
      checkArgument(
          section != Section.START && section != Section.FINISH, "S-boxes belong in a round");
      round += section == Section.MIDDLE && substituted == round ? 1 : 0;
      checkArgument(
          substituted < round,
          "a round has one layer of S-boxes at most; let rounds alternate with 'if r % 2 == 1'");
      substituted = round;
    }
    steps.add(
        new RoundStep(
            round,
            use.inverse() ? inverses.computeIfAbsent(name, unused -> part.inverse()) : part));
  }

  private void add(Statement step) {
    if (!(step.action() instanceof Statement.Assignment addition && addition.adds())) {
      throw new IllegalArgumentException("the state can only be added to, with ^=");
    }
    steps.add(new RoundStep(round, new KeyAddition(added++)));
    if (registers != null) {
      Value value = assigned(Value.of(design.blockBits(), BigInteger.ZERO), addition, registers);
      additions.add(
          registers.recorder.store(registers.functions().toCells(value, design.cellBits())));
    }
  }

  /** A line that changes registers alone. */
  private void change(Statement step, Scope scope, String when, int depth) {
    String name = step.name();
    checkArgument(
        !script.isPart(step) && !name.equals(Statement.STATE),
        "a procedure changes registers alone, and '%s' is neither a register nor a procedure",
        name);
    scope.charge(256);
    if (!scope.holds(step.condition())) {
      return;
    }
    if (step.action() instanceof Statement.Use call) {
      checkArgument(!call.inverse(), "a procedure has no inverse");
      checkArgument(
          depth < MAX_DEPTH, "procedures are nested deeper than the limit, %s", MAX_DEPTH);
      for (int left = call.times().map(times -> times.evaluate(scope).intValue()).orElse(1);
          left > 0;
          left--) {
        scope.charge(256);
        each(name, when, inner -> change(inner, scope, when, depth + 1));
      }
    } else if (step.action() instanceof Statement.Assignment assignment) {
      checkArgument(
          !Script.isReserved(name) && !script.isDefined(name),
          "'%s' cannot be changed; copy it to a register, as in K = key",
          name);
      boolean fresh =
          !assignment.adds()
              && assignment.selection().isEmpty()
              && scope.find(name).filter(Value::hasWidth).isEmpty();
      Value value =
          fresh ? assignment.value().evaluate(scope) : assigned(scope.get(name), assignment, scope);
      scope.set(name, scope.recorder.shortened(value, LONGEST_SUM));
    }
  }

  private static Value assigned(Value old, Statement.Assignment assignment, Scope scope) {
    int width = old.width();
    int[] places =
        assignment
            .selection()
            .map(selection -> scope.places(selection, width))
            .orElseGet(() -> IntStream.range(0, width).map(i -> width - 1 - i).toArray());
    BitSet named = new BitSet();
    IntStream.of(places).forEach(named::set);
    checkArgument(named.cardinality() == places.length, "a place is named twice on the left");
    Value value = assignment.value().evaluate(scope).fitted(places.length);
    return scope.spend(
        old.replace(places, assignment.adds() ? old.select(places).xor(value) : value));
  }
}
