package dev.widetrail.benchmarks.internal.tools;

import dev.widetrail.benchmarks.Progress;
import dev.widetrail.benchmarks.Ratio;
import dev.widetrail.benchmarks.Speed;
import dev.widetrail.benchmarks.internal.jmh.JmhBench;
import dev.widetrail.benchmarks.internal.timing.Job;
import dev.widetrail.benchmarks.internal.timing.Timings;
import java.util.List;
import java.util.Locale;

/** Times rows of two jobs each beside {@code AESEngine}, and prints them as a Markdown table. */
final class SpeedTable {
  record Row(String label, Job first, Job second) {}

  private SpeedTable() {}

  static void print(String subject, String first, String second, List<Row> rows, int forks) {
    Locale.setDefault(Locale.ROOT);
    Job baseline = Job.baseline();
    List<List<Job>> sets = rows.stream().map(row -> List.of(row.first(), row.second())).toList();
    Timings timings = Timings.of(List.of(baseline), sets, forks, new JmhBench(), Progress.NONE);
    System.out.printf(
        "%s. AESEngine: %s MB/s.%n%n", timings.machine(), text(timings.speed(baseline)));
    System.out.printf(
        "| %s | %s, MB/s | ÷ `AESEngine` | %s, MB/s | ÷ `AESEngine` |%n|---|--:|--:|--:|--:|%n",
        subject, first, second);
    for (Row row : rows) {
      System.out.printf(
          "| %s | %s | %s |%n",
          row.label(),
          cells(timings, row.first(), baseline),
          cells(timings, row.second(), baseline));
    }
  }

  private static String cells(Timings timings, Job job, Job baseline) {
    Ratio ratio = timings.standings(List.of(job, baseline), baseline).plannedRatio(job, baseline);
    return "%s | %.2f%s"
        .formatted(
            text(timings.speed(job)),
            ratio.value(),
            ratio.hasInterval() ? " ± %.2f".formatted(Math.ceil(100 * ratio.error()) / 100) : "");
  }

  private static String text(Speed speed) {
    return "%.0f%s%s"
        .formatted(
            speed.mbPerSecond(),
            speed.hasInterval() ? " ± %.0f".formatted(Math.ceil(speed.error())) : "",
            speed.steady() ? "" : " (not steady)");
  }
}
