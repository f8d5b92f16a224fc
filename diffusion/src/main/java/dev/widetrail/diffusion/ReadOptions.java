package dev.widetrail.diffusion;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** What {@link Layers#load} needs to know beyond the text itself. Immutable. */
public final class ReadOptions {
  /** No options: the text has to say everything. */
  public static final ReadOptions NONE =
      new ReadOptions(
          Optional.empty(),
          OptionalInt.empty(),
          OptionalInt.empty(),
          false,
          Path.of(""),
          warning ->
              System.getLogger(Layers.class.getName()).log(System.Logger.Level.WARNING, warning));

  private final Optional<Field> field;
  private final OptionalInt radix;
  private final OptionalInt cellBits;
  private final boolean transpose;
  private final Path folder;
  private final Consumer<String> warnings;

  private ReadOptions(
      Optional<Field> field,
      OptionalInt radix,
      OptionalInt cellBits,
      boolean transpose,
      Path folder,
      Consumer<String> warnings) {
    this.field = field;
    this.radix = radix;
    this.cellBits = cellBits;
    this.transpose = transpose;
    this.folder = folder;
    this.warnings = warnings;
  }

  /** Gives the field where the text has none. */
  public ReadOptions withField(Field field) {
    return new ReadOptions(Optional.of(field), radix, cellBits, transpose, folder, warnings);
  }

  /** Settles whether bare numbers are binary (2), decimal (10) or hex (16). */
  public ReadOptions withRadix(int radix) {
    checkArgument(
        radix == 2 || radix == 10 || radix == 16, "the radix must be 2, 10 or 16, not %s", radix);
    return new ReadOptions(field, OptionalInt.of(radix), cellBits, transpose, folder, warnings);
  }

  /** Groups a binary matrix into cells, as {@link Layer#withCellBits} does. */
  public ReadOptions withCellBits(int bits) {
    checkArgument(bits > 0, "cell-bits must be 1 or more, not %s", bits);
    return new ReadOptions(field, radix, OptionalInt.of(bits), transpose, folder, warnings);
  }

  /** Says whether the text is written for x·A, and so has to be transposed. */
  public ReadOptions withTranspose(boolean transpose) {
    return new ReadOptions(field, radix, cellBits, transpose, folder, warnings);
  }

  /** Gives the folder in which a relative path starts. */
  public ReadOptions withFolder(Path folder) {
    return new ReadOptions(field, radix, cellBits, transpose, folder, warnings);
  }

  /**
   * Gives what receives a warning wherever the text has a second reading, or a part that is not
   * used. By default they go to the platform's logger, and so to standard error.
   */
  public ReadOptions withWarnings(Consumer<String> warnings) {
    return new ReadOptions(field, radix, cellBits, transpose, folder, warnings);
  }

  public Consumer<String> warnings() {
    return warnings;
  }

  public Optional<Field> field() {
    return field;
  }

  public OptionalInt radix() {
    return radix;
  }

  public OptionalInt cellBits() {
    return cellBits;
  }

  public boolean transpose() {
    return transpose;
  }

  public Path folder() {
    return folder;
  }
}
