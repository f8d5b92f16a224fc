package dev.widetrail.benchmarks.internal;

import dev.widetrail.ciphers.Designs;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.internal.SpnCipher;
import dev.widetrail.framework.internal.kernel.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Param;

/** A design on one of our engines. */
public class CipherBenchmark extends TimedCipher {
  static final String SNAPSHOT = "snapshot:";

  /** A name or a design file. */
  @Param("aes-128")
  public String design;

  @Param({"TABLE", "BITSLICED"})
  public Engine engine;

  private @Nullable Design loaded;

  @Override
  MultiBlockCipher newCipher() throws IOException {
    loaded =
        design.startsWith(SNAPSHOT)
            ? Snapshot.read(Files.readAllBytes(Path.of(design.substring(SNAPSHOT.length()))))
            : Designs.load(design);
    return loaded.newCipher(engine);
  }

  @Override
  KeyParameter key() {
    return Workloads.key(Objects.requireNonNull(loaded));
  }

  @Override
  int widen(MultiBlockCipher keyed) {
    return ((SpnCipher) keyed).widen(true);
  }

  @Override
  int widest() {
    return Long.SIZE
        * (engine == Engine.BITSLICED
            ? Words.vectors().stream().findFirst().map(Words::lanes).orElse(1)
            : 1);
  }

  @Override
  void check(MultiBlockCipher keyed, boolean encrypting) {
    Workloads.checkAgainstReference(keyed, Objects.requireNonNull(loaded), encrypting);
  }
}
