package dev.widetrail.cli;

import static java.util.stream.Collectors.joining;

import com.google.common.primitives.Primitives;
import dev.widetrail.benchmarks.ForkFailure;
import dev.widetrail.cli.command.AnswerIsNo;
import dev.widetrail.cli.io.ResultStream;
import dev.widetrail.internal.Suggestions;
import dev.widetrail.internal.Tool;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what goes wrong into one message and an exit status. */
final class Failures {
  private static final int ANSWER_IS_NO = 1;
  private static final int BAD_INPUT = 2;

  /** Neither an answer nor the user's doing: a benchmark died, or the program has a bug. */
  private static final int FAULT = 70;

  private Failures() {}

  static int ofUsage(ParameterException e) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    String reason = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      reason = describe(unmatched.getUnmatched().get(0), command);
    }
    if (e.getCause() instanceof TypeConversionException
        && e.getArgSpec() instanceof OptionSpec option) {
      reason =
          accepted(option.type())
              .map(
                  values ->
                      "%s takes %s, not '%s'".formatted(option.longestName(), values, e.getValue()))
              .orElse(reason);
    }
    err.println(
        "widetrail: " + reason.substring(0, 1).toLowerCase(Locale.ROOT) + reason.substring(1));
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  /** What an option of this type takes, without picocli's Java terms and capitals. */
  private static Optional<String> accepted(Class<?> type) {
    Class<?> plain = Primitives.unwrap(type);
    if (plain.isEnum()) {
      return Optional.of(
          Arrays.stream(plain.getEnumConstants())
              .map(value -> value.toString().toLowerCase(Locale.ROOT))
              .collect(joining(", ", "one of ", "")));
    } else if (plain == int.class || plain == long.class) {
      return Optional.of("a whole number below 2^" + (plain == int.class ? 31 : 63));
    }
    return plain == double.class ? Optional.of("a number such as 10 or 0.5") : Optional.empty();
  }

  private static String describe(String argument, CommandLine command) {
    boolean option = argument.startsWith("-");
    String name = argument.replaceFirst("(?s)=.*", ""); // What follows might be a key.
    if (command.getSubcommands().values().stream()
        .anyMatch(sub -> sub.getCommandSpec().optionsMap().containsKey(name))) {
      return "'%s' goes after the command's name".formatted(name);
    }
    Collection<String> valid =
        option ? command.getCommandSpec().optionsMap().keySet() : command.getSubcommands().keySet();
    if (valid.isEmpty()) {
      return "'%s' is one argument too many; put a value that holds spaces in quotes"
          .formatted(argument);
    }
    return "there is no %s '%s'; did you mean '%s'?"
        .formatted(option ? "option" : "command", name, Suggestions.nearest(name, valid));
  }

  static int ofRun(Throwable thrown, PrintWriter err) {
    Throwable e =
        thrown instanceof UncheckedIOException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (e instanceof ResultStream.Closed) {
      return 0;
    }
    if (e instanceof AnswerIsNo
        || e instanceof IllegalArgumentException
        || e instanceof IOException
        || e instanceof Tool.Failure) {
      err.println("widetrail: " + reason(e));
      return e instanceof AnswerIsNo ? ANSWER_IS_NO : BAD_INPUT;
    }
    if (e instanceof ForkFailure) {
      err.println("widetrail: " + e.getMessage());
    } else if (e instanceof OutOfMemoryError) {
      err.println("widetrail: out of memory; give Java more, as with JAVA_OPTS=-Xmx4g");
    } else if (Boolean.getBoolean("widetrail.trace")) {
      e.printStackTrace(err);
    } else {
      err.println("widetrail: failed: " + e + "\nJAVA_OPTS=-Dwidetrail.trace=true shows where.");
    }
    return FAULT;
  }

  private static String reason(Throwable e) {
    if (e instanceof NoSuchFileException) {
      return "there is no file " + e.getMessage();
    }
    return e instanceof AccessDeniedException
        ? "no permission for " + e.getMessage()
        : String.valueOf(e.getMessage());
  }
}
