package dev.widetrail.benchmarks.internal.jmh;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import java.util.ArrayList;
import java.util.List;

/**
 * Carries any design into a forked JVM. A key schedule is code and cannot travel, but it plays no
 * part in throughput, so the round keys of one key go in its place. A snapshot lives for one fork.
 */
final class Snapshot {
  private Snapshot() {}

  static byte[] write(Design design) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    writeLayer(out, design.layer());
    out.writeInt(design.columns());
    out.writeInt(design.rounds());
    out.writeUTF(design.lastRound().name());
    out.writeUTF(design.loading().name());
    writeInts(out, design.permutation());
    out.writeInt(design.sboxes().size());
    for (Sbox sbox : design.sboxes()) {
      writeInts(out, sbox.table());
      writeCircuit(out, sbox.circuit());
      writeCircuit(out, sbox.inverse().circuit());
    }
    out.writeInt(design.keyBits());
    for (int[] roundKey : design.roundKeys(Workloads.key(design).getKey())) {
      writeInts(out, roundKey);
    }
    out.writeInt(xors(design, design.layer()));
    out.writeInt(xors(design, design.layer().inverse()));
    return out.toByteArray();
  }

  static Design read(byte[] bytes) {
    ByteArrayDataInput in = ByteStreams.newDataInput(bytes);
    Design.Builder builder = Design.builder("snapshot").layer(readLayer(in)).columns(in.readInt());
    int[][] roundKeys = new int[in.readInt() + 1][];
    builder
        .rounds(roundKeys.length - 1)
        .lastRound(Design.LastRound.valueOf(in.readUTF()))
        .loading(Design.Loading.valueOf(in.readUTF()))
        .permutation(readInts(in));
    List<Sbox> sboxes = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      Sbox sbox = Sbox.of(readInts(in));
      SboxCircuit forward = readCircuit(in);
      SboxCircuit inverse = readCircuit(in);
      sboxes.add(sbox.withCircuits(() -> forward, () -> inverse));
    }
    int keyBits = in.readInt();
    for (int round = 0; round < roundKeys.length; round++) {
      roundKeys[round] = readInts(in);
    }
    Design design = builder.sboxes(sboxes).keySchedule(keyBits, (d, key) -> roundKeys).build();
    checkState(
        xors(design, design.layer()) == in.readInt()
            && xors(design, design.layer().inverse()) == in.readInt(),
        "the circuit in the fork is not the one whose XORs are reported");
    return design;
  }

  private static int xors(Design design, Layer layer) {
    return XorCircuit.of(layer, design.cellBits()).xors();
  }

  private static void writeLayer(ByteArrayDataOutput out, Layer layer) {
    Matrix matrix = layer.recursion().map(Layer.Recursion::step).orElse(layer.matrix());
    out.writeUTF(layer.field().toString());
    out.writeInt(matrix.rows());
    for (long[] row : matrix.toArray()) {
      for (long entry : row) {
        out.writeLong(entry);
      }
    }
    out.writeLong(layer.recursion().map(Layer.Recursion::steps).orElse(-1L));
    out.writeInt(layer.cellBits());
  }

  private static Layer readLayer(ByteArrayDataInput in) {
    Field field = Field.parse(in.readUTF());
    int size = in.readInt();
    long[][] rows = new long[size][size];
    for (long[] row : rows) {
      for (int j = 0; j < size; j++) {
        row[j] = in.readLong();
      }
    }
    Matrix matrix = Matrix.of(field, rows);
    long steps = in.readLong();
    Layer layer = steps < 0 ? Layer.of(matrix) : Layer.recursive(matrix, steps);
    int cellBits = in.readInt();
    return cellBits == 1 ? layer : layer.withCellBits(cellBits);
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
