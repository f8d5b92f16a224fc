package dev.widetrail.cli.hardware;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.export.CellLibrary;
import dev.widetrail.framework.export.CircuitOption;
import dev.widetrail.framework.export.Hardware;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code hardware} and {@code compare --hardware} share. */
public final class HardwareOptions {
  private static final int DEFAULT_SECONDS = 300;

  @Option(
      names = "--unrolled",
      description = "Measure the whole cipher with no clock, not one round a cycle.")
  private boolean unrolled;

  @Mixin private LayerCircuits circuits = new LayerCircuits();

  @Option(
      names = "--liberty",
      paramLabel = "FILE",
      description = "Synthesise with these cells, not the built-in generic ones.")
  private @Nullable Path liberty;

  @Option(names = "--no-synthesis", description = "Only count gates, even if Yosys is installed.")
  private boolean noSynthesis;

  @Option(
      names = "--synthesis-seconds",
      paramLabel = "S",
      description = "The time for all synthesis (default: " + DEFAULT_SECONDS + ").")
  private @Nullable Double seconds;

  public boolean anyGiven() {
    return options().length > 0 || liberty != null || noSynthesis || seconds != null;
  }

  /** Refuses bad options before any work, and returns the cells if there is to be synthesis. */
  public Optional<CellLibrary> check() {
    checkArgument(!unrolled || !wantsSerial(), "--unrolled and --serial exclude each other");
    checkArgument(
        liberty == null || !noSynthesis, "--liberty and --no-synthesis exclude each other");
    checkArgument(
        seconds == null || seconds > 0, "--synthesis-seconds must be more than 0, not %s", seconds);
    if (liberty != null) {
      return Optional.of(CellLibrary.read(liberty));
    }
    return noSynthesis || !Hardware.canSynthesise()
        ? Optional.empty()
        : Optional.of(CellLibrary.generic());
  }

  public Duration limit() {
    return Duration.ofMillis((long) (1000 * (seconds == null ? DEFAULT_SECONDS : seconds)));
  }

  public Hardware count(Design design) {
    return Hardware.count(design, options());
  }

  public Hardware synthesise(Design design, CellLibrary library, Duration limit) {
    return Hardware.synthesise(design, library, limit, options());
  }

  boolean wantsSerial() {
    return circuits.options().contains(CircuitOption.SERIAL);
  }

  private CircuitOption[] options() {
    Set<CircuitOption> options = circuits.options();
    if (unrolled) {
      options.add(CircuitOption.UNROLLED);
    }
    return options.toArray(CircuitOption[]::new);
  }
}
