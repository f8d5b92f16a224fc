package dev.widetrail.cli.security;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.analysis.SboxProperties;
import dev.widetrail.analysis.SboxText;
import dev.widetrail.ciphers.Sboxes;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.framework.Sbox;
import dev.widetrail.internal.TextFiles;
import dev.widetrail.internal.text.TableReader;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--output-bits",
      paramLabel = "M",
      description =
          "The width of the outputs (default: that of the largest, up to the width of the inputs).")
  private @Nullable Integer outputBits;

  @Override
  protected void run() throws IOException {
    SboxView view = load(String.join(" ", words));
    checkArgument(
        !tables || view.widestSide() <= MAX_TABLE_BITS,
        "--tables is for S-boxes of up to %s bits, but this one has %s",
        MAX_TABLE_BITS,
        view.widestSide());
    if (wantsJson()) {
      print(view.json(tables));
    } else {
      print(view.text(tables || view.widestSide() <= 4));
    }
  }

  private SboxView load(String given) {
    if (Sboxes.names().contains(given.toLowerCase(Locale.ROOT))) {
      return view(Sboxes.named(given));
    }
    if (given.equals("-")) {
      return parse(TextFiles.read(terminal().in(), "standard input"), "standard input", null);
    }
    File file = new File(given);
    if ((file.exists() && !given.isEmpty()) || given.matches("[^,\\s]*(/|\\.[a-zA-Z])[^,\\s]*")) {
      return parse(TextFiles.read(file.toPath()), given, file.getName());
    }
    boolean isName = given.matches("[a-zA-Z][\\w-]{0,14}") && !given.matches("\\p{XDigit}{4,}");
    return isName ? view(Sboxes.named(given)) : parse(given, "the list", null);
  }

  /** Without a name of its own, a table that is a published S-box gets that one's. */
  private SboxView parse(String text, String source, @Nullable String name) {
    if (outputBits != null) {
      int[] table = TableReader.read(text, source, this::warn);
      return new SboxView(
          name == null ? "unnamed" : name, table, SboxProperties.of(table, outputBits));
    }
    Sbox sbox = Sboxes.of(SboxText.parse(text, source, this::warn).table());
    return view(name == null ? sbox : sbox.withName(name));
  }

  private SboxView view(Sbox sbox) {
    SboxProperties properties =
        outputBits == null ? SboxProperties.of(sbox) : SboxProperties.of(sbox.table(), outputBits);
    if (outputBits == null && properties.outputBits() < sbox.bits()) {
      warn(
          "the values fit in fewer bits than the inputs, so the figures are for an S-box from %s bits to %s; --output-bits gives another width"
              .formatted(sbox.bits(), properties.outputBits()));
    }
    return new SboxView(sbox.name(), sbox.table(), properties);
  }

  private void warn(String warning) {
    terminal().err().println("widetrail: warning: " + warning);
  }
}
