package dev.widetrail.cli.cipher;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.ciphers.Sboxes;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.TextTable;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "list",
    description = "List the names of the designs, layers and S-boxes.",
    footerHeading = "%nExamples:%n",
    footer = {"  widetrail list", "  widetrail list --json"})
public final class ListCommand extends Subcommand {

  @Override
  protected void run() throws IOException {
    List<Design> designs = Lists.transform(Designs.names(), Designs::named);
    if (wantsJson()) {
      ObjectNode names = Json.object();
      names.putArray("designs").addAll(Lists.transform(designs, DesignView::summary));
      Layers.names().forEach(names.putArray("layers")::add);
      Sboxes.names().forEach(names.putArray("sboxes")::add);
      print(names);
    } else {
      print(designTable(designs) + "\n" + layerTable() + "\n" + sboxTable());
    }
  }

  private static TextTable designTable(List<Design> designs) {
    TextTable table =
        new TextTable("lrrrrr")
            .row("design", "block bits", "key bits", "rounds", "cells", "cell bits");
    for (Design design : designs) {
      table.row(
          design.name(),
          design.blockBits(),
          design.keyBits(),
          design.rounds(),
          design.rows() + " x " + design.columns(),
          design.cellBits());
    }
    return table;
  }

  private static TextTable layerTable() {
    TextTable table = new TextTable("lrl").row("layer", "order", "field");
    for (String name : Layers.names()) {
      Layer layer = Layers.named(name);
      table.row(name, layer.order(), layer.field());
    }
    return table;
  }

  private static TextTable sboxTable() {
    TextTable table = new TextTable("lr").row("S-box", "bits");
    Sboxes.names().forEach(name -> table.row(name, Sboxes.named(name).bits()));
    return table;
  }
}
