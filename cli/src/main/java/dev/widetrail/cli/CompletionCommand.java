package dev.widetrail.cli;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in Bash or Zsh.",
    footerHeading = "%nExamples:%n",
    footer = "  source <(widetrail completion)")
final class CompletionCommand extends Subcommand {
  @Spec private CommandSpec spec;

  @Override
  void run() throws IOException {
    print(AutoComplete.bash("widetrail", spec.root().commandLine()));
  }
}
