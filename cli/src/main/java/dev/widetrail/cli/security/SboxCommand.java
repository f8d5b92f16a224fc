package dev.widetrail.cli.security;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.analysis.SboxText;
import dev.widetrail.ciphers.Sboxes;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.framework.Sbox;
import dev.widetrail.internal.TextFiles;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sbox",
    description = "Give the differential, linear and algebraic properties of an S-box.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail sbox aes",
      "  widetrail sbox c56b90ad3ef84712",
      "  widetrail sbox 0,1,3,6,7,4,5,2 --tables --json",
      "  widetrail sbox my-sbox.c"
    })
public final class SboxCommand extends Subcommand {
  private static final int MAX_TABLE_BITS = 10;

  @Parameters(
      paramLabel = "NAME|FILE|LIST",
      arity = "1..*",
      description =
          "A name (see 'widetrail list'), a file, - for standard input, or the table itself: a"
              + " list, an array or a string of hex digits. It need not be a permutation.")
  private List<String> words;

  @Option(
      names = "--tables",
      description =
          "Add the difference and linear tables, up to 10 bits. Text shows them anyway up to 4.")
  private boolean tables;

  @Override
  protected void run() throws IOException {
    Sbox sbox = load(String.join(" ", words));
    checkArgument(
        !tables || sbox.bits() <= MAX_TABLE_BITS,
        "--tables is for S-boxes of up to %s bits, but this one has %s",
        MAX_TABLE_BITS,
        sbox.bits());
    SboxView view = new SboxView(sbox);
    if (wantsJson()) {
      print(view.json(tables));
    } else {
      print(view.text(tables || sbox.bits() <= 4));
    }
  }

  private Sbox load(String given) {
    if (Sboxes.names().contains(given.toLowerCase(Locale.ROOT))) {
      return Sboxes.named(given);
    }
    if (given.equals("-")) {
      return parse(TextFiles.read(terminal().in(), "standard input"), "standard input");
    }
    File file = new File(given);
    if ((file.exists() && !given.isEmpty()) || given.matches("[^,\\s]*(/|\\.[a-zA-Z])[^,\\s]*")) {
      return parse(TextFiles.read(file.toPath()), given).withName(file.getName());
    }
    boolean isName = given.matches("[a-zA-Z][\\w-]{0,14}") && !given.matches("\\p{XDigit}{4,}");
    return isName ? Sboxes.named(given) : parse(TextFiles.normalizeLines(given), "the list");
  }

  /** A table that is a published S-box gets its name. */
  private static Sbox parse(String text, String source) {
    return Sboxes.of(SboxText.parse(text, source).table());
  }
}
