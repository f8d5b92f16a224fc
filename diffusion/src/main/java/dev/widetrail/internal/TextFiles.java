package dev.widetrail.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The one place that turns a user's bytes into text. The result has no byte-order mark, and its
 * lines end in {@code \n}. Every failure is an {@link IllegalArgumentException} naming the source.
 */
public final class TextFiles {
  /** The size of the largest file, 16 MB. */
  public static final int MAX_BYTES = 16_000_000;

  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final int MEGABYTE = 1_000_000;
  private static final int SAMPLE_BYTES = 4096;

  private TextFiles() {}

  /** Reads a file, which the running command then cannot write: see {@link FileClaims}. */
  public static String read(Path file) {
    return decode(bytes(file, MAX_BYTES / MEGABYTE), file.toString());
  }

  /** As {@link #read(Path)}, for a file that another program is to decode. */
  public static byte[] bytes(Path file, int maxMegabytes) {
    checkArgument(!Files.isDirectory(file), "%s is a folder, not a file", file);
    FileClaims.toRead(file, file.toString());
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxMegabytes * MEGABYTE + 1);
      checkArgument(
          bytes.length <= maxMegabytes * MEGABYTE,
          "%s is larger than the limit, %s MB",
          file,
          maxMegabytes);
      return bytes;
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException("there is no file " + file, e);
    } catch (AccessDeniedException e) {
      throw new IllegalArgumentException("cannot read " + file + ": permission denied", e);
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /** Reads a stream to its end, and leaves it open. Messages call it {@code source}. */
  public static String read(InputStream in, String source) {
    try {
      return decode(in.readNBytes(MAX_BYTES + 1), source);
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + source + ": " + e.getMessage(), e);
    }
  }

  /** Decodes UTF-8, UTF-16 or UTF-32, with or without a mark, and anything else as Windows-1252. */
  public static String decode(byte[] bytes, String source) {
    checkArgument(bytes.length <= MAX_BYTES, "%s is larger than the limit, 16 MB", source);
    checkArgument(
        !startsWith(bytes, 'P', 'K', 3, 4) && !startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0),
        "%s is a workbook, document or archive, not text; save it as CSV or plain text",
        source);
    checkArgument(
        !startsWith(bytes, '%', 'P', 'D', 'F', '-'),
        "%s is a PDF; copy the text out of it into a plain file",
        source);
    String text =
        wideCharset(bytes)
            .map(charset -> new String(bytes, charset))
            .orElseGet(() -> decodeNarrow(bytes));
    // DOS tools end a file with Ctrl-Z, and some pad it with zeros.
    int end = text.length();
    while (end > 0 && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
      end--;
    }
    text = text.substring(0, end);
    checkArgument(text.indexOf(0) < 0, "%s is not text: it holds zero bytes", source);
    return normalizeLines(text);
  }

  /** Drops byte-order marks, which joined files have anywhere, and ends lines with {@code \n}. */
  public static String normalizeLines(String text) {
    return text.replace("\uFEFF", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n')
        .replace('\u0085', '\n')
        .replace('\u2028', '\n')
        .replace('\u2029', '\n');
  }

  private static String decodeNarrow(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    int balance = 0;
    for (int i = 0; i < text.length(); i++) {
      balance += text.charAt(i) == '\uFFFD' ? -1 : text.charAt(i) > 0x7f ? 1 : 0;
    }
    // A stray byte among sound UTF-8 does not make a legacy file.
    return balance >= 0 || text.startsWith("\uFEFF") ? text : new String(bytes, LEGACY);
  }

  private static Optional<Charset> wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return Optional.of(UTF_32LE);
    } else if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Optional.of(UTF_32BE);
    } else if (startsWith(bytes, 0xff, 0xfe)) {
      return Optional.of(UTF_16LE);
    } else if (startsWith(bytes, 0xfe, 0xff)) {
      return Optional.of(UTF_16BE);
    }
    // Without a mark, the high bytes of digits and spaces give the width and the order away.
    int units = Math.min(bytes.length, SAMPLE_BYTES) / 4;
    int[] zeros = new int[4];
    for (int i = 0; i < 4 * units; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (units == 0 || 4 * Math.max(even, odd) < units) {
      return Optional.empty();
    } else if (zeros[2] == units && zeros[3] == units) {
      return Optional.of(UTF_32LE);
    } else if (zeros[0] == units && zeros[1] == units) {
      return Optional.of(UTF_32BE);
    } else if (odd > 4 * even) {
      return Optional.of(UTF_16LE);
    }
    return even > 4 * odd ? Optional.of(UTF_16BE) : Optional.empty();
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
