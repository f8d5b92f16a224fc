package dev.widetrail.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in Bash or Zsh.",
    footerHeading = "%nExamples:%n",
    footer = "  source <(widetrail completion)")
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine()
        .getOut()
        .println(AutoComplete.bash("widetrail", spec.root().commandLine()).stripTrailing());
  }
}
