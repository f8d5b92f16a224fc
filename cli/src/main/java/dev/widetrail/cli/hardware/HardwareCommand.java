package dev.widetrail.cli.hardware;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.widetrail.cli.command.DesignOptions;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.Prose;
import dev.widetrail.cli.io.TextTable;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.export.CellLibrary;
import dev.widetrail.framework.export.CircuitOption;
import dev.widetrail.framework.export.Hardware;
import java.io.IOException;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "hardware",
    description = {
      "Estimate the area and latency of a design, alone and with decryption.",
      "Gates and depth need nothing installed. With Yosys it adds gate equivalents and delay."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail hardware led-like --layer midori",
      "  widetrail hardware prince --unrolled --liberty my-cells.lib"
    })
public final class HardwareCommand extends Subcommand {
  @Parameters(paramLabel = "DESIGN", description = DesignOptions.DESIGN_HELP)
  private String name;

  @Mixin private DesignOptions designOptions;
  @Mixin private HardwareOptions options;

  @Override
  protected void run() throws IOException {
    Design design = designOptions.load(name, terminal());
    Optional<CellLibrary> library = options.check();
    Hardware hardware = options.count(design);
    checkArgument(
        !options.wantsSerial() || hardware.options().contains(CircuitOption.SERIAL),
        "--serial needs a recursive layer, a power of one step, and %s mixes with none",
        design.name());
    try {
      if (library.isPresent()) {
        hardware = options.synthesise(design, library.get(), options.limit());
      }
    } finally {
      // The counts stand even if Yosys fails.
      print(wantsJson() ? Json.format(json(design, hardware)) : text(design, hardware));
    }
  }

  private static ObjectNode json(Design design, Hardware hardware) {
    return Json.object()
        .put("design", design.name())
        .put("rounds", design.rounds())
        .setAll(HardwareView.json(hardware));
  }

  private static String text(Design design, Hardware hardware) {
    TextTable table = new TextTable("lrr").row("", "encryption", "with decryption");
    for (Figure figure : Figure.all(hardware)) {
      table.row(
          figure.label(hardware),
          figure.text(hardware, hardware.encryption()),
          figure.text(hardware, hardware.withDecryption()));
    }
    String clocked =
        hardware.cycles() == 1
            ? ""
            : "%d cycles a block, %d flip-flops.\n"
                .formatted(hardware.cycles(), hardware.flipFlops());
    return "%s\n%s\n%s\n%s"
        .formatted(
            Prose.printable(design.toString()),
            clocked,
            table,
            Prose.paragraphs(HardwareView.key(hardware)));
  }
}
