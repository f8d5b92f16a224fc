package dev.widetrail.ciphers;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.export.Export;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Exports designs for .ci/checks/whole-ciphers.sh, in one JVM. Takes a folder, and then designs as
 * names, files, {@code random-SEED} or {@code opaque-SEED}.
 */
public final class ExportMany {
  private ExportMany() {}

  public static void main(String[] arguments) throws IOException {
    for (String name : List.of(arguments).subList(1, arguments.length)) {
      Design design = design(name);
      Path folder = Files.createDirectories(Path.of(arguments[0], new File(name).getName()));
      for (Map<String, String> files : List.of(Export.c(design), Export.verilog(design))) {
        for (Map.Entry<String, String> file : files.entrySet()) {
          Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
      }
    }
  }

  private static Design design(String name) {
    if (!name.matches("(random|opaque)-\\d+")) {
      return Designs.load(name);
    }
    int seed = Integer.parseInt(name.substring(name.indexOf('-') + 1));
    Design design =
        DesignFile.parse(RandomFile.shaped(new Random(7919L * seed), seed).text()).design();
    return name.startsWith("random")
        ? design
        : design.withKeySchedule(design.keyBits(), (unused, key) -> design.roundKeys(key));
  }
}
