package dev.widetrail.benchmarks.internal.jmh;

import static com.google.common.base.Preconditions.checkState;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import dev.widetrail.benchmarks.internal.timing.Gates;
import dev.widetrail.ciphers.DesignFile;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.framework.script.Script;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Carries any design into a forked JVM, as its file. Beside that go its S-boxes' circuits, which a
 * user may have chosen, and the round keys of one key if its schedule is Java code. A snapshot
 * lives for one fork.
 */
final class Snapshot {
  private Snapshot() {}

  static byte[] write(Design design) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    byte[] file = design.toFile().getBytes(UTF_8);
    out.writeInt(file.length);
    out.write(file);
    List<Sbox> sboxes =
        design.script().stateParts().stream()
            .map(design.parts()::get)
            .flatMap(
                part ->
                    part instanceof Substitution layer ? layer.sboxes().stream() : Stream.empty())
            .distinct()
            .toList();
    out.writeInt(sboxes.size());
    for (Sbox sbox : sboxes) {
      writeInts(out, sbox.table());
      writeCircuit(out, sbox.circuit());
      writeCircuit(out, sbox.inverse().circuit());
    }
    int[][] keys =
        design.hasOpaqueSchedule()
            ? design.roundKeys(Workloads.key(design).getKey())
            : new int[0][];
    out.writeInt(keys.length);
    Stream.of(keys).forEach(key -> writeInts(out, key));
    out.writeLong(Gates.perBlock(design));
    return out.toByteArray();
  }

  static Design read(byte[] bytes) {
    ByteArrayDataInput in = ByteStreams.newDataInput(bytes);
    byte[] file = new byte[in.readInt()];
    in.readFully(file);
    Design plain = DesignFile.parse(new String(file, UTF_8)).design();
    Map<Sbox, Sbox> withCircuits = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      Sbox sbox = Sbox.of(readInts(in));
      SboxCircuit forward = readCircuit(in);
      SboxCircuit inverse = readCircuit(in);
      withCircuits.put(sbox, sbox.withCircuits(() -> forward, () -> inverse));
    }
    UnaryOperator<ImmutableList<Sbox>> renew =
        all ->
            all.stream()
                .map(sbox -> withCircuits.getOrDefault(sbox, sbox))
                .collect(toImmutableList());
    Script script = plain.script();
    for (var part : plain.script().parts().entrySet()) {
      if (part.getValue() instanceof Substitution layer) {
        script = script.withPart(part.getKey(), new Substitution(renew.apply(layer.sboxes())));
      }
    }
    Design.Builder builder =
        plain.toBuilder()
            .sboxes(renew.apply(plain.sboxes()))
            .script(script)
            .loading(plain.loading());
    int[][] keys = new int[in.readInt()][];
    Arrays.setAll(keys, round -> readInts(in));
    Design design =
        (keys.length == 0 ? builder : builder.keySchedule(plain.keyBits(), (d, key) -> keys))
            .build();
    checkState(
        Gates.perBlock(design) == in.readLong(),
        "the circuits in the fork are not the ones whose gates are reported");
    return design;
  }

  private static void writeCircuit(ByteArrayDataOutput out, SboxCircuit circuit) {
    writeInts(out, circuit.outputs().stream().mapToInt(Integer::intValue).toArray());
    out.writeInt(circuit.gates().size());
    for (SboxCircuit.Gate gate : circuit.gates()) {
      out.writeUTF(gate.operation().name());
      out.writeInt(gate.left());
      out.writeInt(gate.right());
    }
  }

  private static SboxCircuit readCircuit(ByteArrayDataInput in) {
    int[] outputs = readInts(in);
    SboxCircuit.Builder circuit = SboxCircuit.builder(outputs.length);
    for (int left = in.readInt(); left > 0; left--) {
      circuit.gate(SboxCircuit.Operation.valueOf(in.readUTF()), in.readInt(), in.readInt());
    }
    return circuit.build(outputs);
  }

  private static void writeInts(ByteArrayDataOutput out, int[] values) {
    out.writeInt(values.length);
    for (int value : values) {
      out.writeInt(value);
    }
  }

  private static int[] readInts(ByteArrayDataInput in) {
    int[] values = new int[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readInt();
    }
    return values;
  }
}
