package dev.widetrail.ciphers;

import com.google.common.io.MoreFiles;
import dev.widetrail.ciphers.internal.file.DesignReader;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.internal.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bouncycastle.crypto.MultiBlockCipher;

/**
 * A design, with what else its file holds. It is immutable. docs/design-files.md has the format.
 */
public final class DesignFile {
  private final DesignReader.Content content;

  DesignFile(DesignReader.Content content) {
    this.content = content;
  }

  static DesignFile of(Design design) {
    return new DesignFile(new DesignReader.Content(design, List.of(), List.of()));
  }

  /**
   * Reads a file.
   *
   * @throws IllegalArgumentException if it is unreadable or wrong
   */
  public static DesignFile read(Path file) {
    String text = TextFiles.read(file);
    try {
      return new DesignFile(
          DesignReader.read(
              text, MoreFiles.getNameWithoutExtension(file), file.resolveSibling("")));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  /** Reads the text of a file, such as {@link Design#toFile} gives. */
  public static DesignFile parse(String text) {
    return new DesignFile(
        DesignReader.read(TextFiles.normalizeLines(text), "unnamed", Path.of("")));
  }

  public Design design() {
    return content.design();
  }

  public List<TestVector> vectors() {
    return content.vectors().stream().map(Map.Entry::getValue).toList();
  }

  /** Checks the file's own vectors on every engine, in both directions. */
  public VectorCheck check() {
    return check(VectorFiles.everyEngine(design()));
  }

  /**
   * Checks the file's own vectors on the given ciphers alone. A failure is reported under its
   * cipher's key in the map.
   */
  public VectorCheck check(Map<Engine, MultiBlockCipher> ciphers) {
    return VectorFiles.check(
        content.vectors().stream()
            .map(each -> new RspReader.Entry(each.getKey(), true, each.getValue()))
            .toList(),
        ciphers);
  }

  /** What is allowed, but probably not what was meant. */
  public List<String> warnings() {
    return content.warnings();
  }
}
