package dev.widetrail.cli.cipher;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.cli.command.DesignOptions;
import dev.widetrail.cli.io.Json;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Hex;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.TweakableBlockCipherParameters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** All of {@code encrypt} and {@code decrypt} but the direction. */
abstract class CipherCommand extends KeyedCommand {
  private enum Mode {
    ECB,
    CTR
  }

  @Parameters(paramLabel = "DESIGN", description = DesignOptions.DESIGN_HELP)
  private String design;

  @Option(names = "--key", paramLabel = "HEX", required = true, description = "The key.")
  private String key;

  @Option(
      names = "--tweak",
      paramLabel = "HEX",
      description = "The tweak of a design that takes one (default: zero).")
  private @Nullable String tweak;

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description =
          "reference, table, bitsliced (default), or native, which needs a C compiler. All give the same output.")
  private EngineName engine = EngineName.BITSLICED;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "ecb (default), for whole blocks only, or ctr, for any length.")
  private Mode mode = Mode.ECB;

  @Option(
      names = "--iv",
      paramLabel = "HEX",
      description =
          "For ctr: the first counter block, or a shorter prefix that a counter from 0 follows.")
  private @Nullable String iv;

  @Option(
      names = "--hex",
      paramLabel = "HEX",
      description = "Take the input from here, not from standard input, and print hex.")
  private @Nullable String hex;

  @Mixin private DesignOptions designOptions;

  abstract boolean encrypts();

  @Override
  protected final void run() throws IOException {
    refuseStrays(design);
    checkArgument(mode == Mode.CTR || iv == null, "ECB takes no --iv; did you mean --mode ctr?");
    checkArgument(
        hex != null || !wantsJson(), "--json needs --hex: without it the output is raw bytes");
    checkArgument(
        hex != null || !designOptions.readsStandardInput(),
        "standard input cannot hold both the layer and the data; use a matrix file or --hex");
    CipherStream stream = stream(designOptions.load(design, terminal()));
    if (hex == null) {
      if (terminal().isTypedAt()) {
        terminal().err().println("widetrail: reading raw bytes from the terminal; --hex takes hex");
      }
      stream.copy(terminal().in(), terminal().out());
      return;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    stream.copy(new ByteArrayInputStream(Hex.parse(hex, "--hex")), out);
    String result = Hex.format(out.toByteArray());
    if (wantsJson()) {
      print(Json.object().put(encrypts() ? "ciphertext" : "plaintext", result));
    } else {
      print(result);
    }
  }

  private CipherStream stream(Design loaded) {
    MultiBlockCipher cipher = engine.newCipher(loaded);
    CipherParameters secret =
        new KeyParameter(Hex.parse(key, "--key", loaded.keyBits(), loaded.name()));
    if (tweak != null) {
      secret = new TweakableBlockCipherParameters((KeyParameter) secret, tweak(tweak, loaded));
    }
    if (mode == Mode.ECB) {
      return CipherStream.ecb(cipher, encrypts(), secret);
    }
    checkArgument(
        iv != null,
        "--mode ctr needs --iv, such as a block of %s hex digits",
        loaded.blockBits() / 4);
    return CipherStream.ctr(cipher, secret, Hex.parse(iv, "--iv"), terminal().err());
  }
}
