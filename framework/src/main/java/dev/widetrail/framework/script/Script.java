package dev.widetrail.framework.script;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The steps of a cipher, with the parts and constants that they name. It is immutable.
 * docs/design-files.md has the notation.
 *
 * <pre>{@code
 * Script script = Script.EMPTY
 *     .with(Section.START, "state ^= key")
 *     .with(Section.ROUND, "sbox \n permute \n mix unless last \n state ^= key <<< r");
 * }</pre>
 *
 * <p>The names {@code sbox}, {@code permute} and {@code mix} stand for the design's own parts. A
 * line that is wrong gives a {@link StepException}.
 */
public final class Script {
  /** The most lines in one section or procedure. */
  public static final int MAX_LINES = 1000;

  /** When steps are taken. A script with a middle or backward rounds is a reflection. */
  public enum Section {
    START,
    /** For r = 1, 2, ... */
    ROUND,
    MIDDLE,
    /** For the same r as the rounds, downwards. */
    BACKWARD,
    FINISH;

    /** The key in a design file. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final Set<String> RESERVED =
      Set.of(
          "state",
          "sbox",
          "permute",
          "mix",
          "r",
          "first",
          "last",
          "rounds",
          "rows",
          "columns",
          "cells",
          "cell_bits",
          "block_bits",
          "key_bits");

  private static final Set<String> SECTIONS =
      Stream.of(Section.values()).map(Section::toString).collect(toImmutableSet());

  public static final Script EMPTY =
      new Script(Numbering.BY_COLUMNS, ImmutableMap.of(), ImmutableMap.of(), ImmutableMap.of());

  /** The rounds of a design that has no script of its own. */
  public static final Script CLASSIC = EMPTY.with(Section.ROUND, "sbox\npermute\nmix");

  private final Numbering numbering;

  /** Sections and procedures, by name. */
  private final ImmutableMap<String, ImmutableList<Statement>> blocks;

  private final ImmutableMap<String, StateMap> parts;
  private final ImmutableMap<String, ImmutableList<String>> constants;

  private Script(
      Numbering numbering,
      ImmutableMap<String, ImmutableList<Statement>> blocks,
      ImmutableMap<String, StateMap> parts,
      ImmutableMap<String, ImmutableList<String>> constants) {
    this.numbering = numbering;
    this.blocks = blocks;
    this.parts = parts;
    this.constants = constants;
  }

  public Script withNumbering(Numbering other) {
    return new Script(other, blocks, parts, constants);
  }

  /** With these steps in a section, one on each line. A # starts a comment. */
  public Script with(Section section, String lines) {
    return withBlock(section.toString(), lines);
  }

  /** With a procedure: lines that change registers, and are run wherever a step names them. */
  public Script withProcedure(String name, String lines) {
    checkFree(name, blocks);
    return withBlock(name, lines);
  }

  /** With a further part, in our own numbering, for steps and formulas to name. */
  public Script withPart(String name, StateMap part) {
    checkFree(name, parts);
    checkArgument(
        !(part instanceof Substitution sboxes) || sboxes.bits() == 4 || sboxes.bits() == 8,
        "an S-box must have 4 or 8 bits");
    return new Script(numbering, blocks, put(parts, name, part), constants);
  }

  /** With a list of numbers, in decimal or in hex after 0x. */
  public Script withConstants(String name, List<String> numbers) {
    checkFree(name, constants);
    numbers.forEach(ScriptParser::literal);
    checkArgument(
        numbers.stream().allMatch(number -> number.matches("0x.+|\\d+")),
        "the entries of %s must be decimal, or hex after 0x",
        name);
    return new Script(
        numbering, blocks, parts, put(constants, name, ImmutableList.copyOf(numbers)));
  }

  /** The steps that act on the state without a key, and nothing else. */
  public Script withoutKeys() {
    Script bare = new Script(numbering, ImmutableMap.of(), parts, constants);
    for (Section section : Section.values()) {
      bare =
          bare.with(
              section,
              block(section.toString()).stream()
                  .filter(this::isPart)
                  .map(Statement::text)
                  .collect(joining("\n")));
    }
    Script steps = bare;
    return new Script(
        numbering,
        bare.blocks,
        ImmutableMap.copyOf(Maps.filterKeys(parts, steps::names)),
        ImmutableMap.copyOf(Maps.filterKeys(constants, steps::names)));
  }

  private Script withBlock(String name, String text) {
    List<String> lines =
        text.lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .filter(line -> !line.isEmpty())
            .toList();
    checkArgument(
        lines.size() <= MAX_LINES,
        "%s has %s lines, past the limit, %s",
        name,
        lines.size(),
        MAX_LINES);
    ImmutableList.Builder<Statement> statements = ImmutableList.builder();
    for (String line : lines) {
      try {
        statements.add(ScriptParser.statement(line));
      } catch (IllegalArgumentException e) {
        throw new StepException(name, line, "", e);
      }
    }
    return new Script(numbering, put(blocks, name, statements.build()), parts, constants);
  }

  private void checkFree(String name, Map<String, ?> own) {
    checkArgument(
        ScriptParser.isName(name), "'%s' cannot be a name; use letters, digits and _", name);
    checkArgument(
        !isReserved(name)
            && !SECTIONS.contains(name)
            && (own.containsKey(name) || !isDefined(name)),
        "the name '%s' is taken",
        name);
  }

  static boolean isReserved(String name) {
    return RESERVED.contains(name) || Scope.FUNCTIONS.contains(name);
  }

  boolean isDefined(String name) {
    return isProcedure(name) || parts.containsKey(name) || constants.containsKey(name);
  }

  boolean isProcedure(String name) {
    return blocks.containsKey(name) && !SECTIONS.contains(name);
  }

  boolean isPart(Statement step) {
    return step.action() instanceof Statement.Use && !isProcedure(step.name());
  }

  private static <T> ImmutableMap<String, T> put(Map<String, T> map, String name, T value) {
    return ImmutableMap.<String, T>builder().putAll(map).put(name, value).buildKeepingLast();
  }

  ImmutableList<Statement> block(String name) {
    return blocks.getOrDefault(name, ImmutableList.of());
  }

  public Numbering numbering() {
    return numbering;
  }

  public List<String> lines(Section section) {
    return Lists.transform(block(section.toString()), Statement::text);
  }

  /** The lines of each procedure. */
  public Map<String, List<String>> procedures() {
    return Maps.transformValues(
        Maps.filterKeys(blocks, this::isProcedure),
        lines -> Lists.transform(lines, Statement::text));
  }

  public ImmutableMap<String, StateMap> parts() {
    return parts;
  }

  public ImmutableMap<String, ImmutableList<String>> constants() {
    return constants;
  }

  public boolean isReflection() {
    return !lines(Section.MIDDLE).isEmpty() || !lines(Section.BACKWARD).isEmpty();
  }

  /** Whether any line holds this name. */
  public boolean names(String name) {
    return blocks.values().stream()
        .flatMap(List::stream)
        .anyMatch(step -> step.names().contains(name));
  }

  /** The names of the parts that steps apply to the state. */
  public ImmutableSet<String> stateParts() {
    return blocks.values().stream()
        .flatMap(List::stream)
        .filter(this::isPart)
        .map(Statement::name)
        .collect(toImmutableSet());
  }

  /** The operations of all of a design's rounds. */
  public ImmutableList<RoundStep> unroll(Design design) {
    return new Unroller(this, design).operations();
  }

  /** What computes the values of those operations' key additions. */
  public KeyProgram compile(Design design) {
    return new Unroller(this, design).keys();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Script script && content().equals(script.content());
  }

  @Override
  public int hashCode() {
    return content().hashCode();
  }

  private List<Object> content() {
    return List.of(
        numbering,
        Stream.of(Section.values()).map(this::lines).toList(),
        procedures(),
        parts,
        constants);
  }

  /** Whether the steps on the state, keys aside, are just those of {@link #CLASSIC}. */
  public boolean isClassic() {
    return blocks.entrySet().stream()
            .allMatch(
                block ->
                    block.getValue().stream()
                        .filter(this::isPart)
                        .map(Statement::text)
                        .toList()
                        .equals(
                            block.getKey().equals(Section.ROUND.toString())
                                ? List.of("sbox", "permute", "mix")
                                : List.of()))
        && !isReflection()
        && names("sbox");
  }
}
