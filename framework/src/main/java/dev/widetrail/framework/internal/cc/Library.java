package dev.widetrail.framework.internal.cc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import dev.widetrail.internal.Tool;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Compiled C with one function, {@code entry(keys, in, out, blocks)}. It is unloaded once nothing
 * refers to it. JNI is the one way in that JDK 17 to 25 share, and that does not copy the arrays.
 */
final class Library {
  private static final Cleaner CLEANER = Cleaner.create();
  private static boolean bridged;

  private final long entry;

  private Library(Path file) {
    long handle =
        open((file + "\0").getBytes(Charset.forName(System.getProperty("native.encoding"))));
    this.entry = handle == 0 ? 0 : entry(handle);
    if (entry == 0) {
      throw new Tool.Failure("cannot load the compiled cipher: " + error());
    }
    CLEANER.register(this, () -> close(handle));
  }

  static Library of(String source, CCompiler compiler) {
    bridge(compiler);
    return compiler.load(source, Library::new);
  }

  void run(long[] keys, byte[] in, int inOffset, byte[] out, int outOffset, int blocks) {
    try {
      call(entry, keys, in, inOffset, out, outOffset, blocks);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private static synchronized void bridge(CCompiler compiler) {
    try {
      bridged =
          bridged
              || compiler.load(
                  Resources.toString(Resources.getResource(Library.class, "bridge.c"), UTF_8),
                  file -> {
                    System.load(file.toString());
                    return true;
                  });
    } catch (IOException | UnsatisfiedLinkError e) {
      throw new Tool.Failure("cannot load compiled code: " + e.getMessage());
    }
  }

  private static native long open(byte[] path);

  private static native long entry(long library);

  private static native @Nullable String error();

  private static native void close(long library);

  private static native void call(
      long entry, long[] keys, byte[] in, int inOffset, byte[] out, int outOffset, int blocks);
}
