package dev.widetrail.benchmarks.internal;

import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.params.KeyParameter;

/** Bouncy Castle's {@code AESEngine} under a 128-bit key. */
public class BaselineBenchmark extends TimedCipher {
  @Override
  MultiBlockCipher newCipher() {
    return AESEngine.newInstance();
  }

  @Override
  KeyParameter key() {
    return new KeyParameter(Workloads.random(16));
  }
}
