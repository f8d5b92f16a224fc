package dev.widetrail.cli.cipher;

import picocli.CommandLine.Command;

@Command(
    name = "decrypt",
    description = "Decrypt hex, or stream standard input to standard output.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail decrypt led-64 --key 0123456789abcdef --hex a003551e3893fc58",
      "  widetrail decrypt toy --layer midori --rounds 4 --key 1234 < cipher.bin > plain.bin"
    })
public final class DecryptCommand extends CipherCommand {
  @Override
  boolean encrypts() {
    return false;
  }
}
