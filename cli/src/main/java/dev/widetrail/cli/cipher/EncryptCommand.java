package dev.widetrail.cli.cipher;

import picocli.CommandLine.Command;

@Command(
    name = "encrypt",
    description = "Encrypt hex, or stream standard input to standard output.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail encrypt led-64 --key 0123456789abcdef --hex 0123456789abcdef",
      "  widetrail encrypt toy --layer midori --rounds 4 --key 1234 < plain.bin > cipher.bin",
      "  widetrail encrypt led-64 --key 0123456789abcdef --mode ctr --iv 00000000 < /dev/zero | od"
    })
public final class EncryptCommand extends CipherCommand {
  @Override
  boolean encrypts() {
    return true;
  }
}
