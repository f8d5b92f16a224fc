package dev.widetrail.cli.hardware;

import com.google.common.base.CaseFormat;
import dev.widetrail.framework.export.Core;
import dev.widetrail.framework.export.Hardware;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** The figures of a core, defined once for every form of output. */
public enum Figure {
  GATES("gates"),
  DEPTH("depth"),
  BLOCK_DEPTH("latency"),
  GATE_EQUIVALENTS("area"),
  DELAY("delay"),
  LATENCY("latency");

  private static final List<Figure> COUNTED = List.of(GATES, DEPTH, BLOCK_DEPTH);
  private static final List<Figure> SYNTHESISED = List.of(GATE_EQUIVALENTS, DELAY, LATENCY);

  private final String word;

  Figure(String word) {
    this.word = word;
  }

  /** Size, critical path and latency: from synthesis if there was any, and else as counted. */
  public static List<Figure> best(Hardware hardware) {
    return hardware.synthesis().isPresent() ? SYNTHESISED : COUNTED;
  }

  static List<Figure> all(Hardware hardware) {
    return hardware.synthesis().isPresent() ? List.of(values()) : COUNTED;
  }

  /** Its name in JSON. */
  public String key() {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());
  }

  public String word() {
    return word;
  }

  public String unit(Hardware hardware) {
    return switch (this) {
      case GATES -> "gates";
      case DEPTH, BLOCK_DEPTH -> "levels";
      case GATE_EQUIVALENTS -> "GE";
      case DELAY, LATENCY -> hardware.synthesis().orElseThrow().library().delayUnit();
    };
  }

  public String label(Hardware hardware) {
    return this == GATES ? word : word + " (" + unit(hardware) + ")";
  }

  /** Empty if it needs a synthesis that was not done. */
  public Optional<BigDecimal> value(Hardware hardware, Core core) {
    BigDecimal cycles = BigDecimal.valueOf(hardware.cycles());
    return switch (this) {
      case GATES -> Optional.of(BigDecimal.valueOf(core.gates()));
      case DEPTH -> Optional.of(BigDecimal.valueOf(core.depth()));
      case BLOCK_DEPTH -> DEPTH.value(hardware, core).map(cycles::multiply);
      case GATE_EQUIVALENTS ->
          core.gateEquivalents().stream().mapToObj(BigDecimal::valueOf).findAny();
      case DELAY -> core.delay().stream().mapToObj(BigDecimal::valueOf).findAny();
      case LATENCY -> DELAY.value(hardware, core).map(cycles::multiply);
    };
  }

  /** The value as people see it, and as a verdict compares it. */
  public BigDecimal shown(Hardware hardware, Core core) {
    boolean time = this == DELAY || this == LATENCY;
    int places = !time ? 0 : hardware.synthesis().orElseThrow().library().isGeneric() ? 1 : 2;
    return value(hardware, core).orElseThrow().setScale(places, RoundingMode.HALF_UP);
  }

  public String text(Hardware hardware, Core core) {
    return shown(hardware, core).toPlainString();
  }
}
