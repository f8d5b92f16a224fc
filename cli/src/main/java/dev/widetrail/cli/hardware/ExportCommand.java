package dev.widetrail.cli.hardware;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.widetrail.cli.command.DesignOptions;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.OutputFile;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.export.CircuitOption;
import dev.widetrail.framework.export.Export;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a whole cipher as C or Verilog, with a test.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail export aes-like --layer midori --format c --output my-cipher",
      "  widetrail export midori-64 --format verilog --output midori"
    })
public final class ExportCommand extends Subcommand {
  private enum Language {
    C,
    VERILOG
  }

  @Parameters(paramLabel = "DESIGN", description = DesignOptions.DESIGN_HELP)
  private String design;

  @Mixin private DesignOptions designOptions;

  @Option(names = "--format", required = true, paramLabel = "FORMAT", description = "c or verilog.")
  private Language format;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FOLDER",
      description =
          "Where the files go. It is made if need be, and its other files are left alone.")
  private Path folder;

  @Mixin private LayerCircuits circuits;

  @Override
  protected void run() throws IOException {
    CircuitOption[] options = circuits.options().toArray(CircuitOption[]::new);
    checkArgument(
        options.length == 0 || format == Language.VERILOG,
        "--serial and --shallow need --format verilog");
    checkArgument(
        Files.isDirectory(folder) || !Files.exists(folder),
        "cannot write into %s: it is not a folder",
        folder);
    Design loaded = designOptions.load(design, terminal());
    Map<String, String> sources =
        switch (format) {
          case C -> Export.c(loaded);
          case VERILOG -> Export.verilog(loaded, options);
        };
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot make the folder " + folder + ": " + e.getMessage(), e);
    }
    // All are checked before any is replaced.
    Map<OutputFile, String> files = new LinkedHashMap<>();
    for (Map.Entry<String, String> source : sources.entrySet()) {
      files.put(OutputFile.at(folder.resolve(source.getKey())), source.getValue());
    }
    for (Map.Entry<OutputFile, String> file : files.entrySet()) {
      file.getKey().write(file.getValue());
    }
    List<String> paths =
        sources.keySet().stream().map(name -> folder.resolve(name).toString()).toList();
    if (wantsJson()) {
      ObjectNode json = Json.object();
      json.set("files", Json.array(paths));
      print(json);
    } else {
      print(String.join("\n", paths));
    }
  }
}
