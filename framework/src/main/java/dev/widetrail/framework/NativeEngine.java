package dev.widetrail.framework;

import dev.widetrail.framework.internal.Engines;
import org.bouncycastle.crypto.MultiBlockCipher;

/**
 * The bitsliced engine as C, compiled for this processor. It needs Linux or macOS, and GCC or
 * Clang: {@code cc}, or the one that the environment names in {@code CC}, with any {@code CFLAGS}.
 * Compiled code is kept in the user's cache folder.
 *
 * <pre>{@code
 * MultiBlockCipher cipher = NativeEngine.newCipher(design);
 * }</pre>
 */
public final class NativeEngine {
  private NativeEngine() {}

  /**
   * A cipher with the output of every {@link Engine}, for one thread. The first {@code init} of a
   * design in each direction compiles it.
   *
   * @throws IllegalStateException with the cause, if there is no compiler; from {@code init}, if it
   *     fails or hangs
   */
  public static MultiBlockCipher newCipher(Design design) {
    return design.engines().newNativeCipher();
  }

  /**
   * The compiler's version and flags, and the width of the vectors, for people.
   *
   * @throws IllegalStateException with the cause, if there is no compiler
   */
  public static String compiler() {
    return Engines.compiler().toString();
  }
}
