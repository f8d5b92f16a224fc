package dev.widetrail.framework.internal.datapath;

import com.google.common.collect.Streams;
import dev.widetrail.framework.SboxCircuit.Gate;
import dev.widetrail.framework.SboxCircuit.Operation;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.StateMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The two-input gates that the state passes through in a datapath, and the most on one path. NOT is
 * free, and a multiplexer is two ANDs and an OR.
 */
public final class GateCount {
  /** Two that are the same object are one wire, and need no multiplexer. */
  private static final class Wire {
    final int depth;

    Wire(int depth) {
      this.depth = depth;
    }
  }

  private final Netlists netlists;
  private final int depth;
  private long gates;

  public GateCount(Datapath datapath, Netlists netlists) {
    this.netlists = netlists;
    int bits = datapath.design().blockBits();
    List<Wire> state = inputs(bits);
    for (Unit unit : datapath.units()) {
      if (unit instanceof Unit.Choice choice) {
        state = choose(choice, state);
      } else if (unit instanceof Unit.Keying keying) {
        state = addKey(keying, state);
      } else {
        state = multiplex(state, inputs(bits));
      }
    }
    this.depth = state.stream().mapToInt(wire -> wire.depth).max().orElseThrow();
  }

  public long gates() {
    return gates;
  }

  public int depth() {
    return depth;
  }

  private static List<Wire> inputs(int bits) {
    return Stream.generate(() -> new Wire(0)).limit(bits).toList();
  }

  private List<Wire> choose(Unit.Choice choice, List<Wire> state) {
    return choice.options().stream()
        .map(map -> apply(map, state))
        .reduce(this::multiplex)
        .orElseThrow();
  }

  private List<Wire> addKey(Unit.Keying keying, List<Wire> state) {
    return IntStream.range(0, state.size())
        .mapToObj(
            bit -> keying.live().testBit(bit) ? gate(state.get(bit), new Wire(0)) : state.get(bit))
        .toList();
  }

  private List<Wire> multiplex(List<Wire> first, List<Wire> second) {
    Wire select = new Wire(0);
    return Streams.zip(
            first.stream(),
            second.stream(),
            (one, other) -> one.equals(other) ? one : gate(gate(one, select), gate(other, select)))
        .toList();
  }

  private List<Wire> apply(StateMap map, List<Wire> state) {
    if (map instanceof BitPermutation move) {
      return move.sources().stream().mapToObj(state::get).toList();
    }
    List<Wire> outputs = new ArrayList<>();
    for (Netlist netlist : netlists.across(map)) {
      List<Wire> wires =
          new ArrayList<>(state.subList(outputs.size(), outputs.size() + netlist.width()));
      for (Gate gate : netlist.gates()) {
        Wire left = wires.get(gate.left());
        wires.add(
            gate.operation() == Operation.NOT
                ? new Wire(left.depth)
                : gate(left, wires.get(gate.right())));
      }
      netlist.outputs().forEach(output -> outputs.add(wires.get(output)));
    }
    return outputs;
  }

  private Wire gate(Wire left, Wire right) {
    gates++;
    return new Wire(Math.max(left.depth, right.depth) + 1);
  }
}
