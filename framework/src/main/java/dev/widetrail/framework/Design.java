package dev.widetrail.framework;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.internal.Engines;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.KeyProgram;
import dev.widetrail.framework.script.Script;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.crypto.MultiBlockCipher;

/**
 * An immutable substitution-permutation network, safe to share between threads. Engines, analysis
 * and benchmarks all read this one value. It is a state, some parts, and a {@link Script} that says
 * how the rounds use them; {@link #operations} is the result.
 *
 * <p>Cells are numbered down the columns: cell i is in row {@code i % rows()} and column {@code i /
 * rows()}. In the <em>classic</em> form, which a design has unless it is given a script, a key is
 * added first, and each round is then S-boxes, permutation, mixing and key.
 *
 * <p>Designs are equal if they have the same name and would print the same {@linkplain #toFile
 * file}, whatever their parts are called.
 */
public final class Design {
  /** The most rounds that a design may have. */
  public static final int MAX_ROUNDS = 1024;

  /** The widest block that a design may have. */
  public static final int MAX_BLOCK_BITS = 1024;

  /** The longest key or tweak: room for independent round keys in the largest design. */
  public static final int MAX_KEY_BITS = (MAX_ROUNDS + 1) * MAX_BLOCK_BITS;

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

  private final DesignParts given;
  private final int rows;
  private final ImmutableMap<String, StateMap> parts;
  private final int keyBits;
  private final ImmutableList<RoundStep> operations;
  private final Supplier<KeyProgram> keyProgram = Suppliers.memoize(() -> script().compile(this));
  private final Supplier<String> identity =
      Suppliers.memoize(() -> new DesignText(this, false).toString());
  private final Engines engines;

  private Design(DesignParts given) {
    this.given = given;
    this.rows = given.rows > 0 ? given.rows : given.layers.get(0).order();
    this.parts = DesignLimits.checkedParts(given, rows);
    this.keyBits = given.keyBits.size(this);
    DesignLimits.checkKey(keyBits, given.tweakBits);
    ImmutableList<RoundStep> written = given.script.unroll(this);
    this.operations =
        given.opaqueSchedule == null ? written : RoundKeys.addedAtEnds(written, rounds());
    checkArgument(
        sboxLayers() > 0, "%s has no layer of S-boxes at this round count, %s", name(), rounds());
    this.engines = new Engines(this);
  }

  /**
   * Starts a design. It needs an S-box, rounds, a layer or rows, and a key schedule or a script.
   */
  public static Builder builder(String name) {
    return new Builder(new DesignParts()).name(name);
  }

  /** A builder that holds this design. */
  public Builder toBuilder() {
    return new Builder(given());
  }

  DesignParts given() {
    return given.clone();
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
        name(),
        cellBits());
    return toBuilder().sbox(sbox).build();
  }

  /** This design with the permutation {@code new[i] = old[permutation[i]]}. */
  public Design withPermutation(int... permutation) {
    checkArgument(
        script().names("permute"),
        "%s has no step 'permute', so it has no permutation to replace",
        name());
    return toBuilder().permutation(permutation).build();
  }

  /**
   * This design with a key schedule in Java, for keys of {@code keyBits} bits, in place of all its
   * keys, tweaks and constants.
   */
  public Design withKeySchedule(int keyBits, KeySchedule keySchedule) {
    return toBuilder().keySchedule(keyBits, keySchedule).build();
  }

  /**
   * This design with another layer wherever it mixes, and its inverse wherever it mixes backwards.
   * A skeleton reshapes its state around a layer that does not fit the present one, and keeps every
   * part that was changed; other designs refuse such a layer.
   */
  public Design withLayer(Layer layer) {
    checkArgument(
        hasMixing(), "%s has no mixing layer to replace: it only moves bits or cells", name());
    if (given.skeleton != null && !(layer.order() == rows && layer.fits(cellBits()))) {
      return new Design(given.reshaped(given.skeleton, layer));
    }
    checkArgument(
        layer.order() == rows || layer.order() == layer().order(),
        "the layer '%s' has order %s, but the columns of %s have %s cells",
        layer.name(),
        layer.order(),
        name(),
        rows);
    DesignParts changed = given();
    changed.layers = given.layers.isEmpty() ? given.layers : ImmutableList.of(layer);
    for (String name : script().stateParts()) {
      if (script().parts().get(name) instanceof Mixing) {
        changed.script = changed.script.withPart(name, new Mixing(List.of(layer), cellBits()));
      }
    }
    return new Design(changed);
  }

  public String name() {
    return given.name;
  }

  /**
   * The first layer that mixes the state, which is usually the only one. Without any it is the
   * identity.
   */
  public Layer layer() {
    return mixings()
        .findFirst()
        .map(mixing -> mixing.layer(0))
        .orElseGet(() -> Layer.of(Matrix.identity(Field.GF2, rows)).withName("none"));
  }

  /** Whether some step applies a layer to the state. */
  public boolean hasMixing() {
    return mixings().findAny().isPresent();
  }

  private Stream<Mixing> mixings() {
    return script().stateParts().stream()
        .map(parts::get)
        .filter(Mixing.class::isInstance)
        .map(Mixing.class::cast);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return given.columns;
  }

  public int cells() {
    return rows * columns();
  }

  /** 4 or 8. */
  public int cellBits() {
    return given.sboxes.get(0).bits();
  }

  public int blockBits() {
    return cells() * cellBits();
  }

  public int keyBits() {
    return keyBits;
  }

  /** 0 if the design takes no tweak. */
  public int tweakBits() {
    return given.tweakBits;
  }

  /**
   * The schedule that gives {@link #roundKeys}. That of a script also fits other designs of the
   * same kind.
   */
  public KeySchedule keySchedule() {
    return given.opaqueSchedule != null ? given.opaqueSchedule : new RoundKeys(script());
  }

  /** Whether the key schedule is Java code, which no file can hold and no analysis can see. */
  public boolean hasOpaqueSchedule() {
    return given.opaqueSchedule != null;
  }

  public int rounds() {
    return given.rounds;
  }

  /** The layers of S-boxes: one for each round, but for rounds that leave theirs out. */
  public int sboxLayers() {
    return (int)
        operations.stream().filter(step -> step.operation() instanceof Substitution).count();
  }

  public LastRound lastRound() {
    return given.lastRound;
  }

  public Loading loading() {
    return given.loading;
  }

  public Script script() {
    return given.script;
  }

  /**
   * The script's parts, and the design's own under the names {@code sbox}, {@code permute} and
   * {@code mix}.
   */
  public ImmutableMap<String, StateMap> parts() {
    return parts;
  }

  /** All that encryption does, in order. */
  public ImmutableList<RoundStep> operations() {
    return operations;
  }

  /** The design's own S-box of a cell. A script may use others too. */
  public Sbox sbox(int cell) {
    return given.sboxes.get(cell % given.sboxes.size());
  }

  /**
   * The design's own S-boxes, which repeat over the cells: cell i has number {@code i %
   * sboxes().size()}.
   */
  public ImmutableList<Sbox> sboxes() {
    return given.sboxes;
  }

  /**
   * A copy of the design's own permutation of cells, which means {@code new[i] =
   * old[permutation[i]]}. Without one it is the identity.
   */
  public int[] permutation() {
    return given.permutation == null
        ? IntStream.range(0, cells()).toArray()
        : given.permutation.clone();
  }

  /**
   * A new Bouncy Castle cipher, for one thread. The ciphers of one design share its generated code,
   * so keep the design rather than load it again. A tweak comes in {@code
   * TweakableBlockCipherParameters}, and is zero otherwise.
   *
   * @throws IllegalArgumentException if the block, the key or the tweak is not whole bytes
   */
  public MultiBlockCipher newCipher(Engine engine) {
    return engines.newCipher(engine);
  }

  Engines engines() {
    return engines;
  }

  /**
   * The script's key schedule, unrolled.
   *
   * @throws IllegalArgumentException if a line of it cannot be carried out
   */
  public KeyProgram keyProgram() {
    return keyProgram.get();
  }

  /** For each tweak, the cells of every {@link KeyAddition} under this key. */
  public Function<byte[], int[][]> addedKeys(byte[] key) {
    checkLength("key", keyBits, key);
    int[][] fixed =
        given.opaqueSchedule == null
            ? null
            : RoundKeys.checked(given.opaqueSchedule.roundKeys(this, key.clone()), this);
    Function<byte[], int[][]> keyed = fixed == null ? keyProgram().withKey(key) : tweak -> fixed;
    return tweak -> {
      checkLength("tweak", tweakBits(), tweak);
      return keyed.apply(tweak);
    };
  }

  private void checkLength(String what, int bits, byte[] bytes) {
    checkArgument(bits > 0 || bytes.length == 0, "%s takes no %s", name(), what);
    checkArgument(
        bytes.length * 8L == bits,
        "%s needs a %s of %s bits, but this one has %s",
        name(),
        what,
        bits,
        bytes.length * 8L);
  }

  /**
   * The {@code rounds() + 1} round keys, by cells, under a zero tweak. Each addition is moved to
   * the end of its round, or of the one before if S-boxes follow it.
   */
  public int[][] roundKeys(byte[] key) {
    return RoundKeys.atEnds(operations, addedKeys(key).apply(new byte[tweakBits() / 8]), this);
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
    int number = loading() == Loading.BY_COLUMNS ? cell : cell % rows * columns() + cell / rows;
    int position = script().numbering().cellsFromRight() ? cells() - 1 - number : number;
    return cellBits() == 8 ? 8 * position : 4 * (position ^ 1);
  }

  /** A new state: this one after the design's own S-boxes. */
  public int[] substitute(int[] cells) {
    return apply("sbox", cells);
  }

  /** A new state: this one after the design's own permutation, of cells or of bits. */
  public int[] permute(int[] cells) {
    return apply("permute", cells);
  }

  /** A new state: this one after the design's own layer has mixed each column. */
  public int[] mix(int[] cells) {
    return apply("mix", cells);
  }

  private int[] apply(String name, int[] cells) {
    StateMap part = parts.get(name);
    return part == null ? cells.clone() : part.apply(cells);
  }

  /** Whether {@link #lastRound} leaves the permutation in a round, counted from 1. */
  public boolean permutesIn(int round) {
    return round < rounds() || lastRound() != LastRound.SBOXES_ONLY;
  }

  /** Whether {@link #lastRound} leaves the mixing in a round, counted from 1. */
  public boolean mixesIn(int round) {
    return round < rounds() || lastRound() == LastRound.FULL;
  }

  /**
   * A new state: this one after the linear steps that follow the S-boxes in a round, counted from
   * 1.
   */
  public int[] diffuse(int round, int[] cells) {
    if (script().isClassic()) {
      int[] moved = permutesIn(round) ? permute(cells) : cells.clone();
      return mixesIn(round) ? mix(moved) : moved;
    }
    int[] state = cells.clone();
    for (RoundStep step : operations) {
      if (step.round() == round && step.operation() instanceof StateMap map) {
        state = map instanceof Substitution ? cells.clone() : map.apply(state);
      }
    }
    return state;
  }

  /**
   * The design file that loads to an equal design. A schedule in Java is left out, which gives the
   * cipher without keys.
   */
  public String toFile() {
    return new DesignText(this, true).toString();
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Design design
            && Objects.equals(given.opaqueSchedule, design.given.opaqueSchedule)
            && identity.get().equals(design.identity.get()));
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), rounds(), layer());
  }

  @Override
  public String toString() {
    return "%s (%s-bit block, %s round%s%s)"
        .formatted(
            name(),
            blockBits(),
            rounds(),
            rounds() == 1 ? "" : "s",
            hasMixing() ? ", layer " + layer().name() : "");
  }

  /** Collects the parts of a design; {@link #build} checks that they fit. It is for one thread. */
  public static final class Builder {
    private final DesignParts parts;

    private Builder(DesignParts parts) {
      this.parts = parts;
    }

    private Builder set(Runnable change) {
      change.run();
      return this;
    }

    public Builder name(String name) {
      return set(() -> parts.name = name);
    }

    /** The mixing layer, whose order is the number of rows unless {@link #rows} gives them. */
    public Builder layer(Layer layer) {
      return layers(List.of(layer));
    }

    /** Layers that repeat over the columns. */
    public Builder layers(List<Layer> layers) {
      return set(() -> parts.layers = ImmutableList.copyOf(layers));
    }

    /** The number of rows, for a design with no layer or with one on the whole state. */
    public Builder rows(int rows) {
      checkArgument(rows >= 1, "a state needs at least one row, not %s", rows);
      return set(() -> parts.rows = rows);
    }

    /** The number of columns; by default 1. */
    public Builder columns(int columns) {
      return set(() -> parts.columns = columns);
    }

    /** The S-box of every cell, whose width is the cells'. */
    public Builder sbox(Sbox sbox) {
      return sboxes(List.of(sbox));
    }

    /** S-boxes that repeat over the cells, such as one for each row. */
    public Builder sboxes(List<Sbox> sboxes) {
      return set(() -> parts.sboxes = ImmutableList.copyOf(sboxes));
    }

    /** The permutation {@code new[i] = old[permutation[i]]}; by default none. */
    public Builder permutation(int... permutation) {
      parts.bitPermutation = null;
      return set(() -> parts.permutation = permutation.clone());
    }

    /** A permutation of bits, in place of one of cells. */
    public Builder bitPermutation(BitPermutation permutation) {
      parts.permutation = null;
      return set(() -> parts.bitPermutation = permutation);
    }

    public Builder rounds(int rounds) {
      return set(() -> parts.rounds = rounds);
    }

    /** By default {@link LastRound#FULL}. */
    public Builder lastRound(LastRound lastRound) {
      return set(() -> parts.lastRound = lastRound);
    }

    /** By default {@link Loading#BY_COLUMNS}, or as a script numbers its cells. */
    public Builder loading(Loading loading) {
      return set(() -> parts.loading = loading);
    }

    /** The steps and the key schedule, as data. */
    public Builder script(Script script) {
      parts.opaqueSchedule = null;
      parts.loading = script.numbering().byRows() ? Loading.BY_ROWS : Loading.BY_COLUMNS;
      parts.hasScript = true;
      return set(() -> parts.script = script);
    }

    /** The length of a script's key, which may depend on the rounds. */
    public Builder keyBits(Formula keyBits) {
      return set(() -> parts.keyBits = keyBits);
    }

    /** The length of a script's tweak; by default it has none. */
    public Builder tweakBits(int tweakBits) {
      return set(() -> parts.tweakBits = tweakBits);
    }

    /** A schedule in Java, in place of all keys, tweaks and constants of the script. */
    public Builder keySchedule(int keyBits, KeySchedule keySchedule) {
      if (!keySchedule.equals(new RoundKeys(parts.script))) {
        parts.script = parts.script.withoutKeys();
        parts.tweakBits = 0;
        parts.opaqueSchedule = keySchedule;
      }
      return keyBits(Formula.of(keyBits));
    }

    /**
     * Makes the design a skeleton: {@link Design#withLayer} asks {@code around} for the plain
     * design that has a layer of another shape.
     */
    public Builder skeleton(Function<Layer, Design> around) {
      return set(() -> parts.skeleton = around);
    }

    public Design build() {
      checkState(!parts.layers.isEmpty() || parts.rows > 0, "a design needs a layer");
      checkState(!parts.sboxes.isEmpty(), "a design needs an S-box");
      checkState(parts.opaqueSchedule != null || parts.hasScript, "a design needs a key schedule");
      return new Design(parts.clone());
    }
  }
}
