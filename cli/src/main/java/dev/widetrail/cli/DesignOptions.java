package dev.widetrail.cli;

import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that takes a DESIGN. */
final class DesignOptions {
  /** The help for a DESIGN parameter. */
  static final String DESIGN_HELP =
      "A skeleton (aes-like, led-like, toy), a published cipher (see 'widetrail list') or a design file.";

  @Option(
      names = "--layer",
      paramLabel = "LAYER",
      description = "Replaces the design's layer: a name, a matrix file, - or a matrix.")
  private @Nullable String layer;

  @Mixin private RoundsOption rounds = new RoundsOption();

  /** The design, with the layer and the rounds that the options give. */
  Design load(String design, Terminal terminal) throws IOException {
    Design loaded = rounds.applyTo(Designs.load(design));
    return layer == null ? loaded : loaded.withLayer(Layers.named(layer));
  }
}
