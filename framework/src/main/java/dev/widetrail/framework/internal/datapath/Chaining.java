package dev.widetrail.framework.internal.datapath;

import dev.widetrail.framework.internal.datapath.Pass.Wiring;
import dev.widetrail.framework.internal.datapath.Unit.Choice;
import dev.widetrail.framework.internal.datapath.Unit.Keying;
import dev.widetrail.framework.internal.datapath.Unit.Term;
import dev.widetrail.framework.internal.datapath.Unit.When;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.StateMap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays passes over one another, as one chain of units that can do each of them. */
final class Chaining {
  /** A move, keys and a mixing. A pass goes straight through what it is not listed in. */
  private record Slot(
      Map<When, StateMap> moves, Map<When, List<Term>> keys, Map<When, StateMap> mixings) {
    Slot() {
      this(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    }
  }

  private final Map<When, Pass> passes;
  private final BitPermutation unmoved;
  private final KeyBits keyBits;
  private final List<Slot> slots;
  private final List<Unit> units = new ArrayList<>();

  /** Whether the input block has yet to enter the chain, so that cycle 0 needs nothing of it. */
  private boolean beforeLoad;

  private Chaining(Map<When, Pass> passes, BitPermutation unmoved, KeyBits keyBits, boolean loads) {
    this.passes = passes;
    this.unmoved = unmoved;
    this.keyBits = keyBits;
    this.beforeLoad = loads;
    int longest =
        passes.values().stream().mapToInt(pass -> pass.wirings().size()).max().orElseThrow();
    this.slots = Stream.generate(Slot::new).limit(longest).toList();
  }

  /** The chain. If it {@code loads}, the input enters just before the first unit that it needs. */
  static List<Unit> of(
      Map<When, Pass> passes, BitPermutation unmoved, KeyBits keyBits, boolean loads) {
    return new Chaining(passes, unmoved, keyBits, loads).chain();
  }

  private List<Unit> chain() {
    Map<When, StateMap> sboxes = new LinkedHashMap<>();
    passes.forEach((when, pass) -> sboxes.put(when, pass.sboxes()));
    passes.entrySet().stream()
        .sorted(Comparator.comparingInt(each -> -each.getValue().wirings().size()))
        .forEach(each -> place(each.getKey(), each.getValue()));
    addChoice(sboxes);
    for (Slot slot : slots) {
      addChoice(slot.moves());
      addKeying(slot.keys());
      addChoice(slot.mixings());
    }
    load();
    return units;
  }

  /** After its last mixing, a short pass uses the wires and XOR gates that longer ones have. */
  private void place(When when, Pass pass) {
    int last = pass.mixings().size();
    for (int i = 0; i < last; i++) {
      place(when, pass.wirings().get(i), i, i);
      slots.get(i).mixings().put(when, pass.mixings().get(i));
    }
    Wiring tail = pass.wirings().get(last);
    int moveAt = firstSlot(last, slot -> slot.moves().containsValue(tail.move())).orElse(last);
    place(when, tail, moveAt, firstSlot(last, slot -> !slot.keys().isEmpty()).orElse(moveAt));
  }

  private void place(When when, Wiring wiring, int moveAt, int keysAt) {
    slots.get(moveAt).moves().put(when, wiring.move());
    if (!wiring.terms().isEmpty()) {
      Wiring atKeys = keysAt < moveAt ? wiring.then(wiring.move().inverse()) : wiring;
      slots.get(keysAt).keys().put(when, atKeys.terms());
    }
  }

  private OptionalInt firstSlot(int from, Predicate<Slot> fits) {
    return IntStream.range(from, slots.size()).filter(i -> fits.test(slots.get(i))).findFirst();
  }

  private void addChoice(Map<When, StateMap> listed) {
    if (listed.entrySet().stream()
        .anyMatch(each -> each.getKey().cycle() == 0 && !each.getValue().equals(unmoved))) {
      load();
    }
    Map<When, StateMap> maps = new LinkedHashMap<>();
    times().forEach(when -> maps.put(when, listed.getOrDefault(when, unmoved)));
    if (!maps.values().stream().allMatch(unmoved::equals)) {
      units.add(new Choice(maps));
    }
  }

  private void addKeying(Map<When, List<Term>> listed) {
    if (listed.isEmpty()) {
      return;
    }
    if (listed.keySet().stream().anyMatch(when -> when.cycle() == 0)) {
      load();
    }
    Map<When, List<Term>> terms = new LinkedHashMap<>();
    times().forEach(when -> terms.put(when, listed.getOrDefault(when, List.of())));
    BigInteger first = keyBits.underZeros(terms.values().iterator().next());
    BigInteger live =
        terms.values().stream()
            .map(sum -> keyBits.varying(sum).or(keyBits.underZeros(sum).xor(first)))
            .reduce(BigInteger.ZERO, BigInteger::or);
    units.add(new Keying(terms, live, first.andNot(live)));
  }

  /** The times at which the next unit matters. */
  private Stream<When> times() {
    return passes.keySet().stream().filter(when -> !beforeLoad || when.cycle() > 0);
  }

  private void load() {
    if (beforeLoad) {
      units.add(new Unit.Load());
      beforeLoad = false;
    }
  }
}
