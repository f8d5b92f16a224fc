package dev.widetrail.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.diffusion.internal.Suggestions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/**
 * For commands that take a key. The parser would quote the arguments that it cannot place, and a
 * mistyped option or a space leaves the key among them; so they are gathered and refused here.
 */
final class KeyGuard {
  @Unmatched private List<String> strays = new ArrayList<>();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  void refuseStrays() {
    for (String stray : strays) {
      if (stray.matches("--?[a-zA-Z].*")) {
        throw new IllegalArgumentException(
            "an option is unknown (not shown, as it may hold a key); did you mean %s?"
                .formatted(
                    Suggestions.nearest(stray.split("=", 2)[0], command.optionsMap().keySet())));
      }
    }
    checkArgument(
        strays.isEmpty(),
        "%s takes one DESIGN, but found %s more (not shown, as it may be a key);"
            + " put the key after --key, in quotes if it has spaces",
        command.name(),
        strays.size());
  }
}
