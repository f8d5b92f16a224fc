package dev.widetrail.cli.cipher;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Hex;
import dev.widetrail.internal.Suggestions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/**
 * A command that takes a key. The parser would quote the arguments that it cannot place, and a
 * mistyped option or a space leaves the key among them; so they are gathered and refused here.
 */
@Command(preprocessor = KeyedCommand.Splitter.class)
abstract class KeyedCommand extends Subcommand {
  @Unmatched private List<String> strays = new ArrayList<>();

  @Spec private CommandSpec command;

  final void refuseStrays(String design) {
    for (String stray : strays) {
      if (stray.matches("--?[a-zA-Z].*")) {
        throw new IllegalArgumentException(
            "an option is unknown (not shown, as it may hold a key); did you mean '%s'?"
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
    checkArgument(
        !design.matches("(0[xX])?\\p{XDigit}{4,}") || Files.exists(Path.of(design)),
        "found hex (not shown, as it may be a key) where a DESIGN such as aes-128 should be");
  }

  static byte[] tweak(String hex, Design design) {
    checkArgument(design.tweakBits() > 0, "%s takes no --tweak", design.name());
    return Hex.parse(hex, "--tweak", design.tweakBits(), design.name());
  }

  /** Parts {@code --key=HEX}, which the parser quotes whole if the option before lacks a value. */
  static final class Splitter implements IParameterPreprocessor {
    private static final String JOINED = "--key=";

    @Override
    @SuppressWarnings("JdkObsolete") // picocli's own type
    public boolean preprocess(
        Stack<String> arguments, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      // The next argument is at the end.
      for (int i = arguments.size() - 1; i >= 0; i--) {
        if (arguments.get(i).startsWith(JOINED)) {
          arguments.set(i, arguments.get(i).substring(JOINED.length()));
          arguments.add(i + 1, "--key");
        }
      }
      return false;
    }
  }
}
