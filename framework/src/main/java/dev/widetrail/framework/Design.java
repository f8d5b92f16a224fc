package dev.widetrail.framework;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.internal.Bijections;
import dev.widetrail.framework.internal.Engines;
import dev.widetrail.framework.internal.Mixing;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.jspecify.annotations.Nullable;

/**
 * An immutable substitution-permutation network, safe to share between threads. Engines, analysis
 * and benchmarks all read this one value.
 *
 * <p>Cells are numbered down the columns: cell i is in row {@code i % rows()} and column {@code i /
 * rows()}. A key is added first; each round is then S-boxes, permutation, mixing and key.
 */
public final class Design {
  /** The most rounds that a design may have. */
  public static final int MAX_ROUNDS = 1024;

  /** The widest block that a design may have. */
  public static final int MAX_BLOCK_BITS = 1024;

  /** Which linear steps the last round keeps. */
  public enum LastRound {
    /** Permutation and mixing, as in LED. */
    FULL,
    /** The permutation alone, as in AES. */
    NO_MIXING,
    /** Neither, as in Midori. */
    SBOXES_ONLY
  }

  /** The order in which a block's cells fill the state. A byte's high nibble comes first. */
  public enum Loading {
    BY_COLUMNS,
    BY_ROWS
  }

  private final String name;
  private final Layer layer;
  private final int columns;
  private final ImmutableList<Sbox> sboxes;
  private final int[] permutation;
  private final int rounds;
  private final LastRound lastRound;
  private final Loading loading;
  private final int keyBits;
  private final KeySchedule keySchedule;
  private final @Nullable Function<Layer, Design> skeleton;
  private final Mixing mixing;
  private final Engines engines = new Engines(this);

  private Design(Builder builder, Layer layer, KeySchedule keySchedule) {
    this.name = builder.name;
    this.layer = layer;
    this.columns = builder.columns;
    this.sboxes = builder.sboxes;
    this.rounds = builder.rounds;
    this.lastRound = builder.lastRound;
    this.loading = builder.loading;
    this.keyBits = builder.keyBits;
    this.keySchedule = keySchedule;
    this.skeleton = builder.skeleton;
    DesignLimits.check(this);
    this.permutation =
        builder.permutation == null ? IntStream.range(0, cells()).toArray() : builder.permutation;
    checkArgument(
        permutation.length == cells(),
        "the permutation has %s entries, but the state has %s cells",
        permutation.length,
        cells());
    Bijections.invert(permutation, "permutation");
    checkArgument(
        layer.isInvertible(),
        "the layer '%s' is singular, so a cipher could not decrypt with it",
        layer.name());
    this.mixing = new Mixing(layer, cellBits());
  }

  /** Starts a design. It needs a layer, an S-box, rounds and a key schedule. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** A builder that holds this design. */
  public Builder toBuilder() {
    Builder builder =
        builder(name)
            .layer(layer)
            .columns(columns)
            .sboxes(sboxes)
            .permutation(permutation)
            .rounds(rounds)
            .lastRound(lastRound)
            .loading(loading)
            .keySchedule(keyBits, keySchedule);
    builder.skeleton = skeleton;
    return builder;
  }

  public Design withName(String name) {
    return toBuilder().name(name).build();
  }

  public Design withRounds(int rounds) {
    return toBuilder().rounds(rounds).build();
  }

  /** This design with one S-box, of the same width, in every cell. */
  public Design withSbox(Sbox sbox) {
    checkArgument(
        sbox.bits() == cellBits(),
        "the S-box has %s bits, but the cells of %s have %s",
        sbox.bits(),
        name,
        cellBits());
    return toBuilder().sbox(sbox).build();
  }

  /** This design with the permutation {@code new[i] = old[permutation[i]]}. */
  public Design withPermutation(int... permutation) {
    return toBuilder().permutation(permutation).build();
  }

  /** This design with another key schedule, for keys of {@code keyBits} bits. */
  public Design withKeySchedule(int keyBits, KeySchedule keySchedule) {
    return toBuilder().keySchedule(keyBits, keySchedule).build();
  }

  /**
   * This design with another layer. A skeleton reshapes its state around a layer that does not fit
   * the present one, and keeps every part that was changed; other designs refuse such a layer.
   */
  public Design withLayer(Layer layer) {
    if (skeleton == null || (layer.order() == rows() && layer.fits(cellBits()))) {
      checkArgument(
          layer.order() == rows(),
          "the layer '%s' has order %s, but the columns of %s have %s cells",
          layer.name(),
          layer.order(),
          name,
          rows());
      return toBuilder().layer(layer).build();
    }
    Design plain = skeleton.apply(this.layer);
    Design reshaped = skeleton.apply(layer);
    Builder builder = reshaped.toBuilder().name(name).rounds(rounds).skeleton(skeleton);
    if (!sboxes.equals(plain.sboxes)) {
      builder.sboxes(sboxes);
    }
    if (!Arrays.equals(permutation, plain.permutation)) {
      builder.permutation(permutation);
    }
    if (!keySchedule.equals(plain.keySchedule)) {
      builder.keySchedule(keyBits, keySchedule);
    }
    return builder.lastRound(lastRound).loading(loading).build();
  }

  public String name() {
    return name;
  }

  public Layer layer() {
    return layer;
  }

  public int rows() {
    return layer.order();
  }

  public int columns() {
    return columns;
  }

  public int cells() {
    return rows() * columns;
  }

  public int cellBits() {
    return sboxes.get(0).bits();
  }

  public int blockBits() {
    return cells() * cellBits();
  }

  public int keyBits() {
    return keyBits;
  }

  public KeySchedule keySchedule() {
    return keySchedule;
  }

  public int rounds() {
    return rounds;
  }

  public LastRound lastRound() {
    return lastRound;
  }

  public Loading loading() {
    return loading;
  }

  /** The S-box of a cell. */
  public Sbox sbox(int cell) {
    return sboxes.get(cell % sboxes.size());
  }

  /** The S-boxes, which repeat over the cells: cell i has number {@code i % sboxes().size()}. */
  public ImmutableList<Sbox> sboxes() {
    return sboxes;
  }

  /** A copy of the permutation, which means {@code new[i] = old[permutation[i]]}. */
  public int[] permutation() {
    return permutation.clone();
  }

  /**
   * A new Bouncy Castle cipher, for one thread. The ciphers of one design share its generated code,
   * so keep the design rather than load it again.
   *
   * @throws IllegalArgumentException if the block or the key is not whole bytes
   */
  public MultiBlockCipher newCipher(Engine engine) {
    return engines.newCipher(engine);
  }

  /** The {@code rounds() + 1} round keys, by cells. */
  public int[][] roundKeys(byte[] key) {
    checkArgument(
        key.length * 8L == keyBits,
        "%s needs a key of %s bits, but this one has %s",
        name,
        keyBits,
        key.length * 8L);
    int[][] keys = keySchedule.roundKeys(this, key.clone());
    checkArgument(
        keys.length == rounds + 1,
        "the key schedule gave %s round keys, but %s rounds need %s",
        keys.length,
        rounds,
        rounds + 1);
    for (int round = 0; round <= rounds; round++) {
      int used = 0;
      for (int cell : keys[round]) {
        used |= cell;
      }
      checkArgument(
          keys[round].length == cells() && used >>> cellBits() == 0,
          "round key %s must have %s cells of %s bits",
          round,
          cells(),
          cellBits());
    }
    return keys;
  }

  /** The state that holds the block at {@code offset}. */
  public int[] toCells(byte[] bytes, int offset) {
    int[] cells = new int[cells()];
    for (int cell = 0; cell < cells.length; cell++) {
      int bit = bitOffset(cell);
      cells[cell] = (bytes[offset + bit / 8] >>> (bit % 8)) & ((1 << cellBits()) - 1);
    }
    return cells;
  }

  /** The block that a state holds. */
  public byte[] toBytes(int[] cells) {
    byte[] bytes = new byte[(blockBits() + 7) / 8];
    for (int cell = 0; cell < cells(); cell++) {
      int bit = bitOffset(cell);
      bytes[bit / 8] |= (byte) (cells[cell] << (bit % 8));
    }
    return bytes;
  }

  /** Where a cell lies in a block: its lowest bit is bit {@code n % 8} of byte {@code n / 8}. */
  public int bitOffset(int cell) {
    int position = loading == Loading.BY_COLUMNS ? cell : cell % rows() * columns + cell / rows();
    return cellBits() == 8 ? 8 * position : 4 * (position ^ 1);
  }

  /** A new state: this one after the S-boxes. */
  public int[] substitute(int[] cells) {
    return IntStream.range(0, cells()).map(i -> sbox(i).apply(cells[i])).toArray();
  }

  /** A new state: this one after the permutation. */
  public int[] permute(int[] cells) {
    return IntStream.of(permutation).map(source -> cells[source]).toArray();
  }

  /** A new state: this one after the layer has mixed each column. */
  public int[] mix(int[] cells) {
    return mixing.apply(cells);
  }

  /** Whether a round, counted from 1, has the permutation. */
  public boolean permutesIn(int round) {
    return round < rounds || lastRound != LastRound.SBOXES_ONLY;
  }

  /** Whether a round, counted from 1, has the mixing. */
  public boolean mixesIn(int round) {
    return round < rounds || lastRound == LastRound.FULL;
  }

  /** A new state: this one after those linear steps that a round, counted from 1, has. */
  public int[] diffuse(int round, int[] cells) {
    int[] moved = permutesIn(round) ? permute(cells) : cells.clone();
    return mixesIn(round) ? mix(moved) : moved;
  }

  @Override
  public String toString() {
    return "%s (%s-bit block, %s rounds, layer %s)"
        .formatted(name, blockBits(), rounds, layer.name());
  }

  /** Collects the parts of a design; {@link #build} checks that they fit. */
  public static final class Builder {
    private String name;
    private @Nullable Layer layer;
    private int columns = 1;
    private ImmutableList<Sbox> sboxes = ImmutableList.of();
    private int @Nullable [] permutation;
    private int rounds;
    private LastRound lastRound = LastRound.FULL;
    private Loading loading = Loading.BY_COLUMNS;
    private int keyBits;
    private @Nullable KeySchedule keySchedule;
    private @Nullable Function<Layer, Design> skeleton;

    private Builder(String name) {
      this.name = name;
    }

    public Builder name(String name) {
      this.name = name;
      return this;
    }

    /** The mixing layer, whose order is the number of rows. */
    public Builder layer(Layer layer) {
      this.layer = layer;
      return this;
    }

    /** The number of columns; by default 1. */
    public Builder columns(int columns) {
      this.columns = columns;
      return this;
    }

    /** The S-box of every cell, whose width is the cells'. */
    public Builder sbox(Sbox sbox) {
      return sboxes(List.of(sbox));
    }

    /** S-boxes that repeat over the cells, such as one for each row. */
    public Builder sboxes(List<Sbox> sboxes) {
      this.sboxes = ImmutableList.copyOf(sboxes);
      return this;
    }

    /** The permutation {@code new[i] = old[permutation[i]]}; by default none. */
    public Builder permutation(int... permutation) {
      this.permutation = permutation.clone();
      return this;
    }

    public Builder rounds(int rounds) {
      this.rounds = rounds;
      return this;
    }

    /** By default {@link LastRound#FULL}. */
    public Builder lastRound(LastRound lastRound) {
      this.lastRound = lastRound;
      return this;
    }

    /** By default {@link Loading#BY_COLUMNS}. */
    public Builder loading(Loading loading) {
      this.loading = loading;
      return this;
    }

    public Builder keySchedule(int keyBits, KeySchedule keySchedule) {
      this.keyBits = keyBits;
      this.keySchedule = keySchedule;
      return this;
    }

    /**
     * Makes the design a skeleton: {@link Design#withLayer} asks {@code around} for the plain
     * design that has a layer of another shape.
     */
    public Builder skeleton(Function<Layer, Design> around) {
      this.skeleton = around;
      return this;
    }

    public Design build() {
      checkState(layer != null, "a design needs a layer");
      checkState(!sboxes.isEmpty(), "a design needs an S-box");
      checkState(keySchedule != null, "a design needs a key schedule");
      return new Design(this, layer, keySchedule);
    }
  }
}
