package dev.widetrail.framework.export;

import com.google.common.collect.ImmutableSet;
import dev.widetrail.framework.Design;
import java.time.Duration;
import java.util.Optional;

/**
 * What a design costs as one of the cores in its {@linkplain Export#verilog Verilog}. A core takes
 * round keys as input, so the key schedule is not counted.
 *
 * <pre>{@code
 * long gates = Hardware.count(design).encryption().gates();
 * Core both = Hardware.synthesise(design, CellLibrary.generic(), Duration.ofMinutes(1)).withDecryption();
 * }</pre>
 *
 * @param options those that were asked for, without {@code SERIAL} if no layer is recursive
 * @param cycles the clock cycles for one block, loading included; 1 if it is unrolled
 * @param encryption the core that only encrypts
 * @param withDecryption the core that does both
 * @param synthesis empty if the gates were only counted
 */
public record Hardware(
    ImmutableSet<CircuitOption> options,
    int cycles,
    int flipFlops,
    Core encryption,
    Core withDecryption,
    Optional<Synthesis> synthesis) {
  /**
   * Where areas and delays come from.
   *
   * @param tool the name and version of the synthesiser
   */
  public record Synthesis(String tool, CellLibrary library) {}

  /** Counts gates and depth, which needs nothing installed and is the same on every machine. */
  public static Hardware count(Design design, CircuitOption... options) {
    return new CorePair(design, options).counted();
  }

  /** Whether Yosys is on the {@code PATH}. */
  public static boolean canSynthesise() {
    return Yosys.find().isPresent();
  }

  /**
   * Counts, and adds area and delay from Yosys. One version of Yosys always gives the same figures.
   *
   * @param limit the time that Yosys may take
   * @throws IllegalStateException with the cause, if Yosys is missing, fails or runs out of time
   */
  public static Hardware synthesise(
      Design design, CellLibrary library, Duration limit, CircuitOption... options) {
    return new CorePair(design, options).synthesised(Yosys.installed(), library, limit);
  }
}
