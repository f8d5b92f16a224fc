package dev.widetrail.framework.internal.datapath;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The circuits of one design, each found once. */
public final class Netlists {
  private final Design design;
  private final boolean shallow;
  private final Map<Layer, Netlist> layers = new HashMap<>();

  /** If {@code shallow}, layers have the least depth instead of the fewest gates that we find. */
  public Netlists(Design design, boolean shallow) {
    this.design = design;
    this.shallow = shallow;
  }

  /** The circuits that lie side by side in S-boxes or mixing, from bit 0 of the state on. */
  public List<Netlist> across(StateMap map) {
    if (map instanceof Substitution layer) {
      return IntStream.range(0, design.cells())
          .mapToObj(cell -> Netlist.of(layer.sbox(cell)))
          .toList();
    }
    Mixing mixing = (Mixing) map;
    return IntStream.range(0, design.cells() / mixing.order())
        .mapToObj(column -> layers.computeIfAbsent(mixing.layer(column), this::find))
        .toList();
  }

  private Netlist find(Layer layer) {
    int width = design.cellBits();
    return Netlist.of(shallow ? XorCircuit.shallow(layer, width) : XorCircuit.of(layer, width));
  }
}
