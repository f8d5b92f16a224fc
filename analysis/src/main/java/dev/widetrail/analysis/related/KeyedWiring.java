package dev.widetrail.analysis.related;

import com.google.common.primitives.Ints;
import dev.widetrail.analysis.internal.model.KeyedChain;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.analysis.internal.model.Transitions;
import dev.widetrail.diffusion.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stretch as a network. Each wire is a cell, active or not, and gates say which go together. */
@SuppressWarnings("ArrayRecordComponent") // The search's inner loop reads them, and never compares.
final class KeyedWiring {
  /** Decides its outputs, once its inputs are known. */
  sealed interface Gate {}

  /**
   * A column.
   *
   * @param choices the patterns that each pattern of the inputs can become
   * @param counted the outputs that are S-boxes, as a pattern
   */
  record Mix(int[] inputs, int[] outputs, int[][] choices, int counted) implements Gate {}

  /** The addition of a cell of the stretch's sums; {@code counted} is 1 if it feeds an S-box. */
  record Add(int input, int output, int cell, int lane, int counted) implements Gate {}

  /** A gate before it has a direction: a column, or else an added cell. */
  private record Joint(int[] before, int[] after, @Nullable ColumnChoices column, int cell) {
    Joint reversed() {
      return new Joint(after, before, column == null ? null : column.reversed(), cell);
    }
  }

  private static final ColumnChoices COPY = ColumnChoices.of(Transitions.byBranch(1, 2));
  private static final int[][] FREE = {{0, 1}};

  private final KeyLanes lanes;
  private final Function<Layer, ColumnChoices> rules;
  private final List<int[]> sboxes = new ArrayList<>();
  private final List<List<Joint>> gaps = new ArrayList<>();
  private int wires;
  private int addedCells;

  KeyedWiring(
      KeyedStretch stretch, int cells, KeyLanes lanes, Function<Layer, ColumnChoices> rules) {
    this.lanes = lanes;
    this.rules = rules;
    int[] state = wires(cells);
    sboxes.add(state);
    for (List<KeyedChain.Link> gap : stretch.gaps()) {
      List<Joint> joints = new ArrayList<>();
      for (KeyedChain.Link link : gap) {
        state =
            link instanceof KeyedChain.Linear linear
                ? map(state, linear.segment(), joints)
                : add(state, joints);
      }
      gaps.add(joints);
      sboxes.add(state);
    }
  }

  private int[] wires(int count) {
    wires += count;
    return IntStream.range(wires - count, wires).toArray();
  }

  private int[] map(int[] state, Segment segment, List<Joint> joints) {
    int[] before = segment.gather().stream().map(cell -> state[cell]).toArray();
    int[] after = wires(state.length);
    int order = segment.spreads() ? segment.order() : 1;
    for (int top = 0; top < state.length; top += order) {
      joints.add(
          new Joint(
              Arrays.copyOfRange(before, top, top + order),
              Arrays.copyOfRange(after, top, top + order),
              segment.spreads() ? rules.apply(segment.layers().get(top / order)) : COPY,
              -1));
    }
    return segment.scatter().stream().map(place -> after[place]).toArray();
  }

  private int[] add(int[] state, List<Joint> joints) {
    int[] sums = state.clone();
    for (int cell = 0; cell < state.length; cell++, addedCells++) {
      if (lanes.laneOf(addedCells) != null) {
        sums[cell] = wires++;
        joints.add(new Joint(new int[] {state[cell]}, new int[] {sums[cell]}, null, addedCells));
      }
    }
    return sums;
  }

  int wireCount() {
    return wires;
  }

  int addedCells() {
    return addedCells;
  }

  /** The wires of each layer of S-boxes. */
  List<int[]> sboxes() {
    return sboxes;
  }

  /** Gates that give a layer any pattern. */
  List<Gate> seed(int layer) {
    return IntStream.of(sboxes.get(layer))
        .<Gate>mapToObj(wire -> new Mix(new int[0], new int[] {wire}, FREE, 1))
        .toList();
  }

  /**
   * The gates that decide a layer from the one before it, or after it. Each S-box comes as soon as
   * it can, and any other gate just when an S-box needs it, so that the weight shows early.
   */
  List<Gate> reach(int layer, boolean forwards) {
    Map<Integer, Joint> sources = new HashMap<>();
    for (Joint joint : gaps.get(forwards ? layer - 1 : layer)) {
      Joint turned = forwards ? joint : joint.reversed();
      IntStream.of(turned.after).forEach(wire -> sources.put(wire, turned));
    }
    List<Gate> gates = new ArrayList<>();
    int[] cells = sboxes.get(layer);
    for (int wire : cells) {
      pull(wire, sources, cells, gates);
      for (int other : cells) {
        Joint joint = sources.get(other);
        if (joint != null && IntStream.of(joint.before).noneMatch(sources::containsKey)) {
          pull(other, sources, cells, gates);
        }
      }
    }
    return gates;
  }

  private void pull(int wire, Map<Integer, Joint> sources, int[] layer, List<Gate> gates) {
    Joint joint = sources.get(wire);
    if (joint == null) {
      return;
    }
    IntStream.of(joint.after).forEach(sources::remove);
    IntStream.of(joint.before).forEach(input -> pull(input, sources, layer, gates));
    int counted =
        IntStream.range(0, joint.after.length)
            .filter(i -> Ints.contains(layer, joint.after[i]))
            .map(i -> 1 << i)
            .sum();
    gates.add(
        joint.column == null
            ? new Add(
                joint.before[0],
                wire,
                joint.cell,
                Objects.requireNonNull(lanes.laneOf(joint.cell)),
                counted)
            : new Mix(joint.before, joint.after, joint.column.forwards(), counted));
  }
}
