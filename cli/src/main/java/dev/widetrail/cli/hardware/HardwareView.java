package dev.widetrail.cli.hardware;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.Prose;
import dev.widetrail.framework.export.CellLibrary;
import dev.widetrail.framework.export.CircuitOption;
import dev.widetrail.framework.export.Core;
import dev.widetrail.framework.export.Hardware;
import dev.widetrail.framework.export.Hardware.Synthesis;
import java.util.List;
import java.util.Optional;

/** A design's hardware as JSON, and how to read it. */
public final class HardwareView {
  private HardwareView() {}

  public static ObjectNode json(Hardware hardware) {
    ObjectNode json =
        Json.object()
            .put("architecture", architecture(hardware))
            .put("shallow", hardware.options().contains(CircuitOption.SHALLOW))
            .put("cycles", hardware.cycles())
            .put("flipFlops", hardware.flipFlops());
    json.setAll(json(hardware, hardware.encryption()));
    json.set("withDecryption", json(hardware, hardware.withDecryption()));
    Optional<CellLibrary> library = hardware.synthesis().map(Synthesis::library);
    return json.put("library", library.map(CellLibrary::name).orElse(null))
        .put("delayUnit", library.map(CellLibrary::delayUnit).orElse(null))
        .put("synthesiser", hardware.synthesis().map(Synthesis::tool).orElse(null));
  }

  private static ObjectNode json(Hardware hardware, Core core) {
    ObjectNode json = Json.object();
    for (Figure figure : Figure.values()) {
      json.put(figure.key(), figure.value(hardware, core).orElse(null));
    }
    return json;
  }

  public static String architecture(Hardware hardware) {
    if (hardware.options().contains(CircuitOption.UNROLLED)) {
      return "unrolled";
    }
    return hardware.options().contains(CircuitOption.SERIAL) ? "serial" : "round-based";
  }

  /** What the figures are, and what they leave out. */
  public static List<String> key(Hardware hardware) {
    boolean unrolled = hardware.options().contains(CircuitOption.UNROLLED);
    String circuit =
        unrolled
            ? "The circuit is the whole cipher unrolled, so its latency is its longest path."
            : "The circuit does a round a cycle%s. Latency is its cycles times its longest path, without the flip-flops' own delay."
                .formatted(
                    hardware.options().contains(CircuitOption.SERIAL)
                        ? ", but a recursive layer takes a cycle a step"
                        : "");
    String layers =
        hardware.options().contains(CircuitOption.SHALLOW)
            ? "Layers are built for least depth, and S-boxes for few gates."
            : "Layers and S-boxes are built for few gates, not for speed; --shallow builds layers for least depth.";
    return List.of(
        circuit + " Round keys are inputs: the key schedule is not counted. " + layers,
        "Gates and levels count two-input gates on the state, with a multiplexer as three in two levels, and no flip-flops or control.",
        hardware
            .synthesis()
            .map(HardwareView::source)
            .orElse(
                "There is no area in gate equivalents and no delay: they need a run of Yosys, which Debian and conda-forge package as yosys."));
  }

  private static String source(Synthesis synthesis) {
    CellLibrary library = synthesis.library();
    return "Area is that of the whole circuit in gate equivalents (GE), and delay is its longest path. They are estimates from %s, mapping for least area, %s."
        .formatted(
            synthesis.tool(),
            library.isGeneric()
                ? "with a generic library that ignores fan-out and wires"
                : "with " + Prose.printable(library.name()) + " and no wires");
  }
}
