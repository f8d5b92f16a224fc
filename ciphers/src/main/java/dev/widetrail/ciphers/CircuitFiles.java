package dev.widetrail.ciphers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.SboxCircuit.Operation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * The stored results of our circuit search; see docs/sbox-circuits.md. After the comments, each
 * line of a file is a gate, {@code 9 = XOR 0 8}, and the last lists the outputs.
 */
final class CircuitFiles {
  private CircuitFiles() {}

  /** The S-box with the circuits stored under its name, which are read when first needed. */
  static Sbox attach(Sbox sbox) {
    return sbox.withCircuits(
        () -> read(sbox.name(), sbox.bits()),
        () -> read(sbox.name() + (sbox.isInvolutory() ? "" : "-inverse"), sbox.bits()));
  }

  private static SboxCircuit read(String name, int inputs) {
    SboxCircuit.Builder circuit = SboxCircuit.builder(inputs);
    for (String line : lines("circuits/" + name + ".txt")) {
      List<String> words = Splitter.on(' ').splitToList(line);
      if (words.get(0).equals("outputs")) {
        return circuit.build(words.stream().skip(1).mapToInt(Integer::parseInt).toArray());
      }
      if (!line.startsWith("#")) {
        circuit.gate(
            Operation.valueOf(words.get(2)),
            Integer.parseInt(words.get(3)),
            Integer.parseInt(words.get(words.size() - 1)));
      }
    }
    throw new IllegalStateException("the stored circuit " + name + " has no outputs");
  }

  private static List<String> lines(String resource) {
    try {
      return Resources.readLines(Resources.getResource(CircuitFiles.class, resource), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
