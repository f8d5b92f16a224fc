package dev.widetrail.framework.internal.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Words of 1 to 8 bytes in a byte array. Where the length is constant, the JIT leaves one move. */
public final class LittleEndian {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private LittleEndian() {}

  public static long get(byte[] bytes, int offset, int length) {
    if (length == Long.BYTES) {
      return (long) LONGS.get(bytes, offset);
    }
    if (length == Integer.BYTES) {
      return Integer.toUnsignedLong((int) INTS.get(bytes, offset));
    }
    long word = 0;
    for (int i = 0; i < length; i++) {
      word |= (bytes[offset + i] & 0xffL) << (8 * i);
    }
    return word;
  }

  public static void put(byte[] bytes, int offset, int length, long word) {
    if (length == Long.BYTES) {
      LONGS.set(bytes, offset, word);
    } else if (length == Integer.BYTES) {
      INTS.set(bytes, offset, (int) word);
    } else {
      for (int i = 0; i < length; i++) {
        bytes[offset + i] = (byte) (word >>> (8 * i));
      }
    }
  }
}
