package dev.widetrail.cli.hardware;

import dev.widetrail.framework.export.CircuitOption;
import java.util.EnumSet;
import java.util.Set;
import picocli.CommandLine.Option;

/** The options that choose the circuit of a layer. */
final class LayerCircuits {
  @Option(
      names = "--serial",
      description = "Take a clock cycle for each step of a recursive layer.")
  private boolean serial;

  @Option(
      names = "--shallow",
      description = "Give the layer its least depth instead of its fewest XORs.")
  private boolean shallow;

  Set<CircuitOption> options() {
    Set<CircuitOption> options = EnumSet.noneOf(CircuitOption.class);
    if (serial) {
      options.add(CircuitOption.SERIAL);
    }
    if (shallow) {
      options.add(CircuitOption.SHALLOW);
    }
    return options;
  }
}
