package dev.widetrail.cli.compare;

import dev.widetrail.cli.io.OutputFile;
import dev.widetrail.cli.report.ComparisonCsv;
import dev.widetrail.cli.report.ComparisonLatex;
import dev.widetrail.cli.report.Report;
import dev.widetrail.cli.report.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code compare} writes. */
final class ReportFiles {
  private static final String DEFAULT_NAME = "widetrail-report";

  private interface Format {
    String of(Results results) throws IOException;
  }

  private record Planned(OutputFile file, Format format) {}

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description =
          "Write the report here. Without this, a timed run that prints text writes "
              + DEFAULT_NAME
              + ".html, numbered so that it replaces no earlier one.")
  private @Nullable Path html;

  @Option(names = "--csv", paramLabel = "FILE", description = "Write the table as CSV.")
  private @Nullable Path csv;

  @Option(
      names = "--latex",
      paramLabel = "FILE",
      description = "Write the table as a LaTeX tabular.")
  private @Nullable Path latex;

  private final List<Planned> planned = new ArrayList<>();

  /** Refuses, before any work, a path that cannot be written. */
  void check() throws IOException {
    plan(html, Report::of);
    plan(csv, ComparisonCsv::of);
    plan(latex, ComparisonLatex::of);
  }

  void addDefaultReport() throws IOException {
    if (html == null) {
      planned.add(new Planned(OutputFile.at(freshReport()), Report::of));
    }
  }

  /** A run that lost its speeds must not replace a file that may have some. */
  void keepExisting() {
    planned.removeIf(each -> Files.exists(each.file().path()));
  }

  /** Writes the files, and returns their paths. */
  List<Path> write(Results results) throws IOException {
    for (Planned each : planned) {
      each.file().write(each.format().of(results));
    }
    return planned.stream().map(each -> each.file().path()).toList();
  }

  private void plan(@Nullable Path path, Format format) throws IOException {
    if (path != null) {
      planned.add(new Planned(OutputFile.at(path), format));
    }
  }

  /** Creating the file claims its name, so two runs at once get different ones. */
  private static Path freshReport() throws IOException {
    for (int number = 1; ; number++) {
      Path path = Path.of(DEFAULT_NAME + (number == 1 ? "" : "-" + number) + ".html");
      try {
        if (path.toFile().createNewFile()) {
          return path;
        }
      } catch (IOException readOnlyFolder) {
        return Files.createTempFile(DEFAULT_NAME, ".html");
      }
    }
  }
}
