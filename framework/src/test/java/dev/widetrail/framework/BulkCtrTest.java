package dev.widetrail.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.DataLengthException;
import org.bouncycastle.crypto.DefaultBufferedBlockCipher;
import org.bouncycastle.crypto.DefaultMultiBlockCipher;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.OutputLengthException;
import org.bouncycastle.crypto.StreamBlockCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.modes.CTRModeCipher;
import org.bouncycastle.crypto.modes.SICBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BulkCtrTest {
  private final Random random = new Random(1);

  /** The identity on blocks of any size: its keystream is the counters themselves. */
  private static final class Identity extends DefaultMultiBlockCipher {
    final List<Integer> calls = new ArrayList<>();
    private final int size;

    Identity(int size) {
      this.size = size;
    }

    @Override
    public void init(boolean forEncryption, CipherParameters parameters) {}

    @Override
    public String getAlgorithmName() {
      return "identity";
    }

    @Override
    public int getBlockSize() {
      return size;
    }

    @Override
    public int processBlock(byte[] in, int inOffset, byte[] out, int outOffset) {
      System.arraycopy(in, inOffset, out, outOffset, size);
      return size;
    }

    @Override
    public int processBlocks(byte[] in, int inOffset, int count, byte[] out, int outOffset) {
      calls.add(count);
      System.arraycopy(in, inOffset, out, outOffset, count * size);
      return count * size;
    }

    @Override
    public void reset() {}
  }

  private byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  private static CTRModeCipher ours(int size, byte[] iv) {
    return started(new BulkCtr(new Identity(size)), new ParametersWithIV(null, iv));
  }

  private static CTRModeCipher theirs(int size, byte[] iv) {
    return started(SICBlockCipher.newInstance(new Identity(size)), new ParametersWithIV(null, iv));
  }

  private static CTRModeCipher started(CTRModeCipher mode, CipherParameters parameters) {
    mode.init(true, parameters);
    return mode;
  }

  private static byte[] process(CTRModeCipher mode, byte[] in) {
    byte[] out = new byte[in.length];
    assertThat(mode.processBytes(in, 0, in.length, out, 0)).isEqualTo(in.length);
    return out;
  }

  /** An IV whose last {@code carrying} bytes overflow within 256 blocks. */
  private byte[] ivBeforeCarry(int size, int carrying) {
    byte[] iv = bytes(size);
    Arrays.fill(iv, size - carrying, size - 1, (byte) 0xff);
    return iv;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 7, 8, 9, 16, 18, 20, 36, 64, 128})
  void equalsSicForAnySplitAndAcrossEveryCarry(int size) {
    for (int carrying : new int[] {1, 2, 4, 7, 8, 9, size}) {
      byte[] iv = ivBeforeCarry(size, Math.min(carrying, size));
      byte[] message = bytes(40_000 + 300 * size);
      byte[] expected = process(theirs(size, iv), message);
      assertThat(process(ours(size, iv), message)).isEqualTo(expected);

      CTRModeCipher mode = ours(size, iv);
      for (int at = 0; at < message.length; ) {
        int count = Math.min(message.length - at, random.nextInt(1 << random.nextInt(16)));
        if (count == 1) {
          message[at] = mode.returnByte(message[at]);
        } else {
          mode.processBytes(message, at, count, message, at);
        }
        at += count;
        assertThat(mode.getPosition()).isEqualTo(at);
      }
      assertThat(message).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 9, 16, 32})
  void skipsBothWaysAsSicDoes(int size) {
    for (byte[] iv : List.of(ivBeforeCarry(size, 8), ivBeforeCarry(size, size), bytes(size - 4))) {
      CTRModeCipher ours = ours(size, iv);
      CTRModeCipher theirs = theirs(size, iv);
      for (int i = 0; i < 200; i++) {
        long target = random.nextLong(1L << random.nextInt(iv.length == size ? 62 : 34));
        long jump = target - ours.getPosition();
        if (random.nextBoolean()) {
          assertThat(ours.skip(jump)).isEqualTo(theirs.skip(jump));
        } else {
          assertThat(ours.seekTo(target)).isEqualTo(theirs.seekTo(target));
        }
        byte[] message = bytes(random.nextInt(300));
        assertThat(process(ours, message)).isEqualTo(process(theirs, message));
        assertThat(ours.getPosition()).isEqualTo(theirs.getPosition());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8, 16, 20, 32})
  void takesTheIvLengthsThatSicTakes(int size) {
    for (int length = 0; length <= size + 1; length++) {
      byte[] iv = bytes(length);
      if (length > size || size - length > Math.min(8, size / 2)) {
        assertThatIllegalArgumentException().isThrownBy(() -> theirs(size, iv));
        assertThatIllegalArgumentException().isThrownBy(() -> ours(size, iv));
      } else {
        byte[] message = bytes(256 * size);
        assertThat(process(ours(size, iv), message)).isEqualTo(process(theirs(size, iv), message));
      }
    }
  }

  @Test
  void stopsWhereSicStopsWhenAShortIvRunsOut() {
    byte[] iv = bytes(15);
    byte[] message = bytes(256 * 16 + 5);
    List<byte[]> outputs = new ArrayList<>();
    for (CTRModeCipher mode : List.of(ours(16, iv), theirs(16, iv))) {
      byte[] out = new byte[message.length];
      assertThatIllegalStateException()
          .isThrownBy(() -> mode.processBytes(message, 0, message.length, out, 0));
      assertThat(mode.getPosition()).isEqualTo(256 * 16);
      outputs.add(out);
      assertThatIllegalStateException().isThrownBy(() -> mode.returnByte((byte) 0));
      assertThatIllegalStateException().isThrownBy(() -> mode.seekTo(256 * 16));
      assertThatIllegalStateException().isThrownBy(() -> mode.seekTo(-1));
      assertThat(mode.seekTo(256 * 16 - 1)).isEqualTo(256 * 16 - 1);
    }
    assertThat(outputs.get(0)).isEqualTo(outputs.get(1));
  }

  @Test
  void followsNewKeysAndIvsAndResets() {
    CTRModeCipher ours = new BulkCtr(AESEngine.newInstance());
    CTRModeCipher theirs = SICBlockCipher.newInstance(AESEngine.newInstance());
    assertThat(ours.getAlgorithmName()).isEqualTo(theirs.getAlgorithmName());
    for (int i = 0; i < 12; i++) {
      var parameters =
          new ParametersWithIV(i % 2 == 0 ? new KeyParameter(bytes(16)) : null, bytes(16 - i % 3));
      byte[] message = bytes(1 + random.nextInt(3000));
      byte[] expected = process(started(theirs, parameters), message);
      assertThat(process(started(ours, parameters), message)).isEqualTo(expected);
      ours.reset();
      assertThat(process(ours, message)).isEqualTo(expected);
    }
  }

  @Test
  void worksInsideABufferedCipherAndOnOverlappingRanges() throws InvalidCipherTextException {
    byte[] iv = bytes(16);
    byte[] message = bytes(1001);
    byte[] expected = process(theirs(16, iv), message);
    var buffered = new DefaultBufferedBlockCipher(ours(16, iv));
    byte[] out = new byte[message.length];
    buffered.doFinal(out, buffered.processBytes(message, 0, message.length, out, 0));
    assertThat(out).isEqualTo(expected);
    for (int outOffset : new int[] {0, 7, 13, 40}) {
      byte[] shared = new byte[1100];
      System.arraycopy(message, 0, shared, 10, message.length);
      ours(16, iv).processBytes(shared, 10, message.length, shared, outOffset);
      assertThat(Arrays.copyOfRange(shared, outOffset, outOffset + 1001)).isEqualTo(expected);
    }
  }

  @Test
  void givesLongMessagesWholeBatchesAndShortOnesOnlyWhatTheyNeed() {
    Identity cipher = new Identity(16);
    CTRModeCipher mode = started(new BulkCtr(cipher), new ParametersWithIV(null, new byte[16]));
    process(mode, new byte[1 << 16]);
    assertThat(cipher.calls).containsOnly(1024);
    cipher.calls.clear();
    mode.reset();
    process(mode, new byte[17]);
    assertThat(cipher.calls).containsExactly(2);
    for (int i = 0; i < 1000; i++) {
      process(mode, new byte[100]);
    }
    assertThat(cipher.calls).hasSizeLessThan(20).endsWith(1024);
  }

  @Test
  void refusesMisuse() {
    BulkCtr fresh = new BulkCtr(new Identity(8));
    byte[] eight = new byte[8];
    assertThatIllegalStateException().isThrownBy(() -> fresh.processBlock(eight, 0, eight, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fresh.init(true, new KeyParameter(eight)));
    CTRModeCipher mode = ours(8, eight);
    assertThatThrownBy(() -> mode.processBytes(eight, 1, 8, eight, 1))
        .isExactlyInstanceOf(DataLengthException.class);
    assertThatThrownBy(() -> mode.processBlocks(eight, 0, 1 << 29, eight, 0))
        .isExactlyInstanceOf(DataLengthException.class);
    assertThatThrownBy(() -> mode.processBytes(eight, 0, 8, eight, 1))
        .isExactlyInstanceOf(OutputLengthException.class);
    assertThat(mode.getPosition()).isZero();
  }

  @Test
  void overlapSpoilsOnlySicsOutput() {
    byte[] iv = bytes(16);
    byte[] message = bytes(64);
    byte[] expected = process(theirs(16, iv), message);
    List<byte[]> outputs = new ArrayList<>();
    for (CTRModeCipher mode : List.of(ours(16, iv), theirs(16, iv))) {
      byte[] shared = Arrays.copyOf(message, 65);
      mode.processBytes(shared, 0, 64, shared, 1);
      outputs.add(Arrays.copyOfRange(shared, 1, 65));
    }
    assertThat(outputs.get(0)).isEqualTo(expected).isNotEqualTo(outputs.get(1));
  }

  @Test
  void refusesBadRangesWholeWhereSicDoesNot() {
    CTRModeCipher ours = ours(16, new byte[16]);
    CTRModeCipher theirs = theirs(16, new byte[16]);
    byte[] data = bytes(40);

    assertThat(theirs.processBytes(data, 0, -1, data, 0)).isEqualTo(-1);
    assertThatThrownBy(() -> ours.processBytes(data, 0, -1, data, 0))
        .isExactlyInstanceOf(DataLengthException.class);
    for (CTRModeCipher mode : List.of(ours, theirs)) {
      assertThatThrownBy(() -> mode.processBlocks(data, 0, 3, new byte[48], 0))
          .isExactlyInstanceOf(DataLengthException.class)
          .hasMessage("input buffer too small");
    }
    assertThat(theirs.getPosition()).isEqualTo(32);
    for (int[] range : new int[][] {{-1, 1}, {5, Integer.MAX_VALUE}}) {
      assertThatThrownBy(() -> theirs.processBytes(data, range[0], range[1], data, range[0]))
          .isInstanceOf(ArrayIndexOutOfBoundsException.class);
      assertThatThrownBy(() -> ours.processBytes(data, range[0], range[1], data, range[0]))
          .isExactlyInstanceOf(DataLengthException.class);
    }
    assertThat(ours.getPosition()).isZero();
  }

  @Test
  void aRefusedCallKeepsTheIvAndThePosition() {
    byte[] iv = bytes(16);
    CTRModeCipher mode = ours(16, iv);
    mode.seekTo(5);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> mode.init(true, new ParametersWithIV(null, bytes(3))));
    assertThatIllegalStateException().isThrownBy(() -> mode.skip(-6));
    assertThatIllegalStateException().isThrownBy(() -> mode.seekTo(Long.MAX_VALUE));

    assertThat(mode.returnByte((byte) 0)).isEqualTo(iv[5]);
  }

  @Test
  void isNoStreamBlockCipherAsTheManualSays() {
    assertThat(theirs(16, new byte[16])).isInstanceOf(StreamBlockCipher.class);
    assertThat(ours(16, new byte[16])).isNotInstanceOf(StreamBlockCipher.class);
  }
}
