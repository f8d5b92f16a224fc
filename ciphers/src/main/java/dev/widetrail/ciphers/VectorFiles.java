package dev.widetrail.ciphers;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Maps;
import dev.widetrail.ciphers.VectorCheck.Failure;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.internal.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.crypto.MultiBlockCipher;

/** Known-answer files in the form of NIST's {@code .rsp} files for ECB mode. */
public final class VectorFiles {
  private VectorFiles() {}

  /** A file that holds each vector twice, under [ENCRYPT] and [DECRYPT]. */
  public static String write(Design design, List<TestVector> vectors) {
    return write(design, vectors, false);
  }

  /**
   * A file that holds each vector under [ENCRYPT] and [DECRYPT], with each vector's {@link
   * TestVector#steps} as comments.
   */
  public static String writeWithSteps(Design design, List<TestVector> vectors) {
    return write(design, vectors, true);
  }

  private static String write(Design design, List<TestVector> vectors, boolean withSteps) {
    StringBuilder text = new StringBuilder();
    text.append("# widetrail vectors, format ").append(RspReader.FORMAT).append('\n');
    text.append("# ECB test data for ")
        .append(CharMatcher.inRange(' ', '~').negate().replaceFrom(design.toString(), '?'))
        .append("\n\n[ENCRYPT]\n");
    for (int count = 0; count < vectors.size(); count++) {
      TestVector vector = vectors.get(count);
      text.append("\nCOUNT = " + count + "\nKEY = " + vector.key() + tweakLine(vector));
      text.append("\nPLAINTEXT = " + vector.plaintext() + "\nCIPHERTEXT = " + vector.ciphertext());
      text.append('\n');
      if (withSteps) {
        vector.steps(design).forEach(step -> text.append(comment(step)));
      }
    }
    text.append("\n[DECRYPT]\n");
    for (int count = 0; count < vectors.size(); count++) {
      TestVector vector = vectors.get(count);
      text.append("\nCOUNT = " + count + "\nKEY = " + vector.key() + tweakLine(vector));
      text.append("\nCIPHERTEXT = " + vector.ciphertext() + "\nPLAINTEXT = " + vector.plaintext());
      text.append('\n');
    }
    return text.toString();
  }

  private static String tweakLine(TestVector vector) {
    return vector.tweak().isEmpty() ? "" : "\nTWEAK = " + vector.tweak();
  }

  private static String comment(TestVector.Step step) {
    String kind = step.kind().name().toLowerCase(Locale.ROOT);
    return String.format(Locale.ROOT, "# round %4d  %-11s  %s\n", step.round(), kind, step.value());
  }

  /**
   * Checks a file on every engine, in both directions.
   *
   * @throws IllegalArgumentException if it is unreadable, malformed, empty or of other sizes
   */
  public static VectorCheck check(Design design, Path file) {
    return check(design, TextFiles.read(file), file.toString());
  }

  /**
   * Checks the text of a file on every engine, in both directions. Messages call it {@code source}.
   */
  public static VectorCheck check(Design design, String text, String source) {
    return check(design, text, source, everyEngine(design));
  }

  /**
   * Checks the text of a file on the given ciphers alone, such as the native engine's. A failure is
   * reported under its cipher's key in the map.
   */
  public static VectorCheck check(
      Design design, String text, String source, Map<Engine, MultiBlockCipher> ciphers) {
    return check(RspReader.read(design, text, source), ciphers);
  }

  static Map<Engine, MultiBlockCipher> everyEngine(Design design) {
    return Maps.toMap(List.of(Engine.values()), design::newCipher);
  }

  static VectorCheck check(List<RspReader.Entry> entries, Map<Engine, MultiBlockCipher> ciphers) {
    List<Failure> failures = new ArrayList<>();
    entries.forEach(entry -> firstFailure(ciphers, entry).ifPresent(failures::add));
    return new VectorCheck(entries.size() - failures.size(), failures);
  }

  private static Optional<Failure> firstFailure(
      Map<Engine, MultiBlockCipher> ciphers, RspReader.Entry entry) {
    TestVector vector = entry.vector();
    for (var cipher : ciphers.entrySet()) {
      for (boolean encrypting : new boolean[] {entry.encrypting(), !entry.encrypting()}) {
        String expected = encrypting ? vector.ciphertext() : vector.plaintext();
        String actual = vector.answerOf(cipher.getValue(), encrypting);
        if (!actual.equals(expected)) {
          return Optional.of(
              new Failure(entry.line(), cipher.getKey(), encrypting, expected, actual));
        }
      }
    }
    return Optional.empty();
  }
}
