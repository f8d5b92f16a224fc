package dev.widetrail.cli.report;

import static java.util.Objects.requireNonNull;

import dev.widetrail.benchmarks.Candidate;
import dev.widetrail.cli.hardware.Figure;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.framework.export.Core;
import dev.widetrail.framework.export.Hardware;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What a comparison says of area and of latency. Both are empty if it has no hardware. */
final class HardwareVerdict {
  /** The layers that share the least of a figure, as it is shown. */
  private record Least(List<Candidate> layers, BigDecimal value, String unit) {
    @Override
    public String toString() {
      return "%s %s (%s)".formatted(value.toPlainString(), unit, Findings.names(layers));
    }
  }

  private final Map<Candidate, Hardware> measured;

  HardwareVerdict(Map<Candidate, Hardware> measured) {
    this.measured = measured;
  }

  String area() {
    return about("Area", Figure.GATE_EQUIVALENTS, Figure.GATES);
  }

  String latency() {
    return about("Latency", Figure.LATENCY, Figure.BLOCK_DEPTH);
  }

  private String about(String subject, Figure synthesised, Figure counted) {
    if (measured.isEmpty()) {
      return "";
    }
    boolean mapped =
        measured.values().stream().allMatch(hardware -> hardware.synthesis().isPresent());
    Figure figure = mapped ? synthesised : counted;
    return "%s, %s. For encryption alone, %s. With decryption, %s.%s"
        .formatted(
            subject,
            mapped ? "estimated by synthesis" : "by counting gates, with no synthesis",
            answer(figure, Hardware::encryption),
            answer(figure, Hardware::withDecryption),
            hasBothClasses()
                ? ""
                : " MDS against NMDS needs a layer of each class that reaches the target.");
  }

  private String answer(Figure figure, Function<Hardware, Core> core) {
    Least overall = least(List.copyOf(measured.keySet()), figure, core);
    if (!hasBothClasses()) {
      return (measured.size() == 1 ? "it is " : "the least is ") + overall;
    }
    Least near = least(inClass(MatrixClass.NMDS), figure, core);
    Least full = least(inClass(MatrixClass.MDS), figure, core);
    int order = near.value().compareTo(full.value());
    String leader =
        order == 0
            ? "the classes are level"
            : order < 0 ? "NMDS leads" + by(near, full) : "MDS leads" + by(full, near);
    return "%s: the best NMDS layer here needs %s and the best MDS layer %s%s"
        .formatted(
            leader,
            near,
            full,
            overall.value().compareTo(near.value().min(full.value())) < 0
                ? ", but the least of all is " + overall
                : "");
  }

  private static String by(Least less, Least more) {
    double percent = 100 * (1 - less.value().doubleValue() / more.value().doubleValue());
    return percent < 0.1 ? " with under 0.1% less" : " with %.1f%% less".formatted(percent);
  }

  private Least least(List<Candidate> among, Figure figure, Function<Hardware, Core> core) {
    Function<Candidate, BigDecimal> value = c -> figure.shown(hardware(c), core.apply(hardware(c)));
    BigDecimal least = among.stream().map(value).min(Comparator.naturalOrder()).orElseThrow();
    return new Least(
        among.stream().filter(c -> value.apply(c).compareTo(least) == 0).toList(),
        least,
        figure.unit(hardware(among.get(0))));
  }

  private Hardware hardware(Candidate candidate) {
    return requireNonNull(measured.get(candidate));
  }

  private boolean hasBothClasses() {
    return !inClass(MatrixClass.MDS).isEmpty() && !inClass(MatrixClass.NMDS).isEmpty();
  }

  private List<Candidate> inClass(MatrixClass wanted) {
    return measured.keySet().stream()
        .filter(c -> c.classification().matrixClass().equals(Optional.of(wanted)))
        .toList();
  }
}
