package dev.widetrail.ciphers;

import dev.widetrail.framework.Engine;
import java.util.List;

/**
 * What came of checking a file of vectors. A vector passes if every engine gives its answer in both
 * directions.
 *
 * @param failures the first wrong answer to each vector that failed
 */
public record VectorCheck(int passed, List<Failure> failures) {
  /** A wrong answer, in hex, to the vector that starts on {@code line}. */
  public record Failure(
      int line, Engine engine, boolean encrypting, String expected, String actual) {}

  public VectorCheck {
    failures = List.copyOf(failures);
  }

  public int failed() {
    return failures.size();
  }
}
