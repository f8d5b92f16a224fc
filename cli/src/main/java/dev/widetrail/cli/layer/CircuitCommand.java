package dev.widetrail.cli.layer;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.widetrail.cli.command.AnswerIsNo;
import dev.widetrail.cli.command.LayerOptions;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.cli.io.Json;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.circuit.CircuitFormat;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.diffusion.circuit.XorOptimiser;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "circuit",
    description = "Find a short XOR circuit for a layer, and print it as text, Verilog or C.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail circuit aes",
      "  widetrail circuit aes --max-depth 3 --format verilog > mix_aes.v",
      "  widetrail circuit aes --inverse --format c > mix_aes_inverse.c",
      "  widetrail circuit midori --width 4 --json"
    })
public final class CircuitCommand extends Subcommand {
  @Parameters(paramLabel = "LAYER", description = LayerOptions.LAYER_HELP)
  private String layer;

  @Mixin private LayerOptions layerOptions;

  @Option(names = "--inverse", description = "Find a circuit for the layer's inverse.")
  private boolean inverse;

  @Option(
      names = "--width",
      paramLabel = "W",
      description = "Bits in a cell (default: the field's degree, or --cell-bits).")
  private @Nullable Integer width;

  @Option(names = "--seconds", paramLabel = "S", description = "Search this long (default: 5).")
  private double seconds = 5;

  @Option(
      names = "--max-depth",
      paramLabel = "D",
      description = "Allow at most D gates on any path (default: no limit).")
  private @Nullable Integer maxDepth;

  @Option(
      names = "--goal",
      paramLabel = "N",
      description = "Stop early on finding a circuit of at most N XORs.")
  private int goal;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the search (default: 0).")
  private long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Search on N threads (default: one for each processor).")
  private @Nullable Integer threads;

  @Option(
      names = "--format",
      paramLabel = "FORM",
      description = "Print the circuit as slp, verilog or c (default: slp).")
  private @Nullable CircuitFormat format;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "Call the module or function mix_NAME (default: the layer's name).")
  private @Nullable String name;

  @Override
  protected void run() throws IOException {
    Layer given = layerOptions.load(layer, terminal());
    Layer subject = inverse ? given.inverse() : given;
    XorCircuit circuit = optimiser(subject).optimise(subject, cellWidth(subject));
    String title = Objects.requireNonNullElse(name, given.name() + (inverse ? "_inverse" : ""));
    if (!wantsJson()) {
      print(Objects.requireNonNullElse(format, CircuitFormat.SLP).format(circuit, title));
    } else if (format == null) {
      print(json(circuit));
    } else {
      print(json(circuit).put("code", format.format(circuit, title)));
    }
  }

  private int cellWidth(Layer subject) {
    return width == null ? subject.width() : width;
  }

  private XorOptimiser optimiser(Layer subject) {
    checkArgument(
        maxDepth == null || maxDepth >= 0, "--max-depth must be 0 or more, not %s", maxDepth);
    checkArgument(goal >= 0, "--goal must be 0 or more, not %s", goal);
    checkArgument(
        width == null || !subject.field().isBinary() || subject.fits(width),
        "--width must be a positive multiple of %s for this layer, not %s",
        subject.width(),
        width);
    int leastDepth = XorCircuit.leastDepth(subject);
    XorOptimiser optimiser = XorOptimiser.within(timeLeft(seconds)).withSeed(seed).withGoal(goal);
    optimiser = threads == null ? optimiser : optimiser.withThreads(threads);
    if (maxDepth != null && maxDepth < leastDepth) {
      throw new AnswerIsNo(
          "no circuit has depth %s: the heaviest row needs --max-depth %s or more"
              .formatted(maxDepth, leastDepth));
    }
    return maxDepth == null ? optimiser : optimiser.withMaxDepth(maxDepth);
  }

  private static ObjectNode json(XorCircuit circuit) {
    ObjectNode json = Json.object();
    json.put("width", circuit.width());
    json.put("inputs", circuit.inputs());
    json.put("naiveXors", circuit.naiveXors());
    json.put("xors", circuit.xors());
    json.put("depth", circuit.depth());
    json.putNull("serial");
    circuit
        .serial()
        .ifPresent(
            serial ->
                json.putObject("serial")
                    .put("stepXors", serial.step().xors())
                    .put("steps", serial.steps())
                    .put("xors", serial.xors()));
    ArrayNode gates = json.putArray("gates");
    circuit.gates().forEach(gate -> gates.addArray().add(gate.left()).add(gate.right()));
    ArrayNode outputs = json.putArray("outputs");
    circuit.outputs().forEach(signal -> outputs.add(signal == XorCircuit.ZERO ? null : signal));
    return json;
  }
}
