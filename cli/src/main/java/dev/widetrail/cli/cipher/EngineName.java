package dev.widetrail.cli.cipher;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.NativeEngine;
import org.bouncycastle.crypto.MultiBlockCipher;

/** What {@code --engine} takes. */
enum EngineName {
  REFERENCE(Engine.REFERENCE),
  TABLE(Engine.TABLE),
  BITSLICED(Engine.BITSLICED),
  NATIVE(Engine.BITSLICED);

  /** The engine that it is, or is compiled from. */
  final Engine kind;

  EngineName(Engine kind) {
    this.kind = kind;
  }

  MultiBlockCipher newCipher(Design design) {
    return this == NATIVE ? NativeEngine.newCipher(design) : design.newCipher(kind);
  }
}
