package dev.widetrail.cli.layer;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.cli.command.AnswerIsNo;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.OutputFile;
import dev.widetrail.cli.io.StopSignal;
import dev.widetrail.diffusion.search.Search;
import dev.widetrail.diffusion.search.SearchReport;
import dev.widetrail.internal.FileClaims;
import dev.widetrail.internal.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "search",
    description = "Find the cheapest matrices of a class, or the best trade-offs for a design.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail search --field 0x13 --order 4 --class mds --involutory",
      "  widetrail search --field 0x13 --order 4 --class nmds --design aes-like --save layers",
      "  widetrail search --field 0x11b --order 6 --class mds --shard 3/8 --output part-3.json",
      "  widetrail search --merge part-*.json"
    })
public final class SearchCommand extends Subcommand {
  private static final Set<String> MERGE_OPTIONS =
      Set.of("--merge", "--output", "--save", "--json", "--seconds", "--design");

  @Spec private CommandSpec spec;

  @Mixin private SearchOptions options = new SearchOptions();

  @Option(names = "--seconds", paramLabel = "S", description = "Time limit (default: 60).")
  private double seconds = 60;

  @Option(
      names = "--merge",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Join the result files of shards, in place of a search.")
  private @Nullable List<Path> merge;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also write the result file, which is the JSON, in one atomic step.")
  private @Nullable Path output;

  @Option(
      names = "--save",
      paramLabel = "FOLDER",
      description = "Save the results as matrix files, in a new or empty folder.")
  private @Nullable Path save;

  @Override
  protected void run() throws IOException {
    if (merge != null) {
      List<Map.Entry<String, SearchReport>> shards = read(merge);
      Optional<OutputFile> file = outputFile();
      SearchReport report = merge(shards);
      makeFolder();
      SearchView.gaps(report).forEach(terminal().err()::println);
      deliver(report, file);
      return;
    }
    Optional<OutputFile> file = outputFile();
    Search search = options.search(timeLeft(seconds));
    makeFolder();
    try (StopSignal signal = new StopSignal()) {
      SearchReport report;
      try (SearchProgress progress = new SearchProgress(terminal())) {
        report =
            search.run(
                timeLeft(seconds),
                soFar -> {
                  progress.show(soFar);
                  return !signal.hasCome();
                });
      }
      deliver(report, file);
    }
  }

  private Optional<OutputFile> outputFile() throws IOException {
    return output == null ? Optional.empty() : Optional.of(OutputFile.at(output));
  }

  private List<Map.Entry<String, SearchReport>> read(List<Path> files) {
    for (var given : spec.commandLine().getParseResult().matchedArgs()) {
      String name = given instanceof OptionSpec option ? option.longestName() : given.paramLabel();
      checkArgument(
          MERGE_OPTIONS.contains(name),
          "--merge takes the search from its files, so leave out %s",
          name);
    }
    List<Map.Entry<String, SearchReport>> shards =
        files.stream()
            .map(
                f ->
                    Map.entry(f.toString(), SearchReport.fromJson(TextFiles.read(f), f.toString())))
            .toList();
    files.forEach(FileClaims::release);
    return shards;
  }

  private SearchReport merge(List<Map.Entry<String, SearchReport>> shards) {
    return options
        .scorerOf(shards.get(0).getValue().query())
        .map(scorer -> SearchReport.merge(shards, scorer))
        .orElseGet(() -> SearchReport.merge(shards));
  }

  /** Layers of an earlier search are neither replaced nor mixed with the new ones. */
  private void makeFolder() throws IOException {
    if (save == null) {
      return;
    }
    checkArgument(
        !Files.exists(save) || Files.isDirectory(save), "--save %s is a file, not a folder", save);
    try (var files = Files.list(Files.isDirectory(save) ? save : Files.createDirectories(save))) {
      checkArgument(
          files.findAny().isEmpty(), "--save %s is not empty; name a new or empty folder", save);
    }
    checkArgument(Files.isWritable(save), "--save %s is read-only", save);
  }

  private void deliver(SearchReport report, Optional<OutputFile> file) throws IOException {
    SearchView view = new SearchView(report);
    boolean found = !report.results().isEmpty();
    // A shard that finds nothing has still done its share.
    boolean loneShard = report.coverage().shards() > 1 && !report.coverage().merged();
    if (file.isPresent()) {
      Path path = file.get().path();
      if (!found && Files.exists(path) && !(loneShard && holdsNothing(path))) {
        throw new AnswerIsNo(view.noneFound() + "\n" + output + " is left as it was.");
      }
      file.get().write(Json.format(view.json()) + "\n");
    }
    if (!found && !loneShard) {
      throw new AnswerIsNo(view.noneFound());
    }
    if (save != null) {
      for (Map.Entry<String, String> matrix : view.matrixFiles().entrySet()) {
        OutputFile.at(save.resolve(matrix.getKey())).write(matrix.getValue());
      }
    }
    print(wantsJson() ? Json.format(view.json()) : view.text());
  }

  /** Whether a file is empty, or is that of an earlier search that found nothing. */
  private static boolean holdsNothing(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String text = TextFiles.read(in, file.toString());
      return text.isBlank() || SearchReport.fromJson(text, file.toString()).results().isEmpty();
    } catch (IOException | IllegalArgumentException somethingElse) {
      return false;
    }
  }
}
