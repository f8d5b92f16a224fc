package dev.widetrail.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableSet;
import dev.widetrail.benchmarks.Candidate;
import dev.widetrail.benchmarks.Comparison;
import dev.widetrail.benchmarks.LineUp;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.export.CellLibrary;
import dev.widetrail.framework.export.Core;
import dev.widetrail.framework.export.Hardware;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HardwareVerdictTest {
  private static final List<Candidate> CANDIDATES =
      Comparison.of(
              Designs.ledLike(),
              LineUp.of(Stream.of("led", "joltik", "midori", "skinny").map(Layers::named).toList()),
              OptionalInt.of(20),
              Duration.ofMinutes(1))
          .candidates();

  private final Map<Candidate, Hardware> measured = new LinkedHashMap<>();

  private void add(String name, int cycles, double area, double areaWithDecryption) {
    measured.put(
        named(name),
        new Hardware(
            ImmutableSet.of(),
            cycles,
            70,
            core(area),
            core(areaWithDecryption),
            Optional.of(new Hardware.Synthesis("Yosys", CellLibrary.generic()))));
  }

  private static Candidate named(String name) {
    return CANDIDATES.stream().filter(c -> c.name().equals(name)).findAny().orElseThrow();
  }

  private static Core core(double area) {
    return new Core(1, 1, OptionalDouble.of(area), OptionalDouble.of(10));
  }

  @Test
  void eachQuestionHasItsOwnLeader() {
    add("led", 30, 1000, 2000);
    add("joltik", 30, 1100, 1200);
    add("midori", 40, 900, 1200.2);

    assertThat(new HardwareVerdict(measured).area())
        .contains(
            "alone, NMDS leads with 10.0% less: the best NMDS layer here needs 900 GE (midori) and the best MDS layer 1000 GE (led).",
            "With decryption, the classes are level", "1200 GE (joltik).");
    assertThat(new HardwareVerdict(measured).latency())
        .contains("alone, MDS leads with 25.0% less", "300.0 NAND delays (led and joltik)");
  }

  @Test
  void aLayerOfNeitherClassCanBeBest() {
    add("led", 30, 1000, 2000);
    add("midori", 40, 900, 1200);
    add("skinny", 40, 800, 1300);

    assertThat(new HardwareVerdict(measured).area())
        .containsOnlyOnce("the least of all")
        .contains("but the least of all is 800 GE (skinny).");
  }

  @Test
  void oneClassGivesNoAnswerOnClasses() {
    add("led", 30, 1000, 2000);
    add("joltik", 30, 1100, 1200);

    assertThat(new HardwareVerdict(measured).area())
        .contains(
            "the least is 1000 GE (led)",
            "the least is 1200 GE (joltik)",
            "needs a layer of each class")
        .doesNotContain("leads");
  }

  @Test
  void countsAreNotPassedOffAsSynthesis() {
    Hardware counted = Hardware.count(Designs.ledLike());
    measured.put(named("led"), counted);

    assertThat(new HardwareVerdict(measured).area())
        .contains("with no synthesis", "it is " + counted.encryption().gates() + " gates (led)")
        .doesNotContain("GE", "least", "leads");
    assertThat(new HardwareVerdict(Map.of()).latency()).isEmpty();
  }
}
