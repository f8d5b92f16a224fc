package dev.widetrail.benchmarks.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class XorCountsTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(bytes, true, UTF_8);

  @Test
  void printsOurCountsBesideThePublishedOnes() {
    assertThat(XorCounts.run(List.of("30", "midori", "skinny"), out)).isTrue();
    assertThat(bytes.toString(UTF_8))
        .hasLineCount(3)
        .containsPattern("midori +4 +32 +24 +24 +24 +24 +24 ")
        .containsPattern("skinny +4 +16 +12 +- +- +12 +12 ");
  }

  @Test
  void refusesAnUnknownName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> XorCounts.run(List.of("des"), out))
        .withMessageContainingAll("'des'", "whirlpool");
  }
}
