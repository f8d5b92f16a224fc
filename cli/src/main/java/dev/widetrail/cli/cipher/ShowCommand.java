package dev.widetrail.cli.cipher;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.cli.command.DesignOptions;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.framework.Design;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "Explain a design, and draw its state and its permutation.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail show midori-128",
      "  widetrail show aes-like --layer whirlpool",
      "  widetrail show craft --file > my-cipher.toml",
      "  widetrail show my-cipher.toml --json"
    })
public final class ShowCommand extends Subcommand {
  @Parameters(paramLabel = "DESIGN", description = DesignOptions.DESIGN_HELP)
  private String design;

  @Mixin private DesignOptions designOptions;

  @Option(names = "--file", description = "Print it as a design file, to start your own from.")
  private boolean file;

  @Override
  protected void run() throws IOException {
    Design loaded = designOptions.load(design, terminal());
    checkArgument(!(file && wantsJson()), "give --file or --json, not both");
    if (file) {
      print(loaded.toFile());
    } else if (wantsJson()) {
      print(DesignView.json(loaded));
    } else {
      print(DesignView.text(loaded));
    }
  }
}
