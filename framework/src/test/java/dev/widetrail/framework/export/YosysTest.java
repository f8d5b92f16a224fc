package dev.widetrail.framework.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.widetrail.internal.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** With scripts in Yosys's place. The real one runs in .ci/checks/whole-ciphers.sh. */
@DisabledOnOs(OS.WINDOWS)
class YosysTest {
  @TempDir Path folder;

  private Yosys.Outcome run(String script, Duration limit) throws IOException {
    Path file = Files.writeString(folder.resolve("yosys"), "#!/bin/sh\n" + script);
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return new Yosys(new Tool(file))
        .map(List.of(new Yosys.Source("top", "")), CellLibrary.generic(), limit);
  }

  private Yosys.Outcome logging(String areaOfNand) throws IOException {
    return run(
        """
        cat >map.log <<'END'
         Yosys 0.23 (git sha1 7ce5011c24b)
        widetrail-next-source
        ABC: WireLoad = "none"  Gates = 1 (0.0 %%)  Area = 24.00 (100.0 %%)   Delay =   20.00 ps
           Chip area for module '\\unit': %s
        widetrail-next-source
        ABC: WireLoad = "none"  Gates = 9 (0.0 %%)  Area = 504.00 (100.0 %%)   Delay =102500.00 ps
           Chip area for module '\\top': 600.000000
        END
        """
            .formatted(areaOfNand),
        Duration.ofMinutes(1));
  }

  @Test
  void areaIsInNandsAndDelayInNanoseconds() throws IOException {
    assertThat(logging("24.000000"))
        .isEqualTo(new Yosys.Outcome("Yosys 0.23", List.of(new Yosys.Mapped(25, 102.5))));
  }

  @Test
  void noFigureIsMadeUp() {
    assertThatThrownBy(() -> logging("0.000000")).hasMessageContaining("found no area");
    assertThatThrownBy(() -> run("true", Duration.ofMinutes(1)))
        .hasMessageContaining("ended without its figures");
  }

  @Test
  void aFailureOrAHangGivesItsCause() {
    assertThatThrownBy(() -> run("echo 'ERROR: no cells' >&2; exit 3", Duration.ofMinutes(1)))
        .hasMessageContainingAll("exit code 3", "ERROR: no cells");
    assertThatThrownBy(() -> run("sleep 600", Duration.ofMillis(200)))
        .hasMessageContaining("did not finish");
  }
}
