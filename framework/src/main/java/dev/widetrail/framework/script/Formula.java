package dev.widetrail.framework.script;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Maps;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.Substitution;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A formula in the notation of a {@link Script}, as a short way to give a table, a layer or a size.
 * It is immutable.
 */
public final class Formula {
  private final String text;
  private final Expression expression;

  private Formula(String text, Expression expression) {
    this.text = text;
    this.expression = expression;
  }

  /** Refuses a text that is no formula. */
  public static Formula parse(String text) {
    return new Formula(
        CharMatcher.whitespace().trimAndCollapseFrom(text, ' '), ScriptParser.formula(text));
  }

  public static Formula of(int number) {
    return new Formula(Integer.toString(number), scope -> Value.of(number));
  }

  /** Its value, with the design's rounds and the sizes of its state. */
  public int size(Design design) {
    return expression.evaluate(Scope.of(design.script(), design)).intValue();
  }

  /** Its values for the numbers i from 0 to {@code count - 1}. */
  public int[] list(int count) {
    Scope scope = new Scope(Script.EMPTY, Map.of(), 1, 1, 1);
    return IntStream.range(0, count).map(i -> at(scope, "i", Value.of(i)).intValue()).toArray();
  }

  /** Its values for every x of so many bits. It may use the script's S-boxes and constants. */
  public int[] table(int bits, Script script) {
    Scope scope =
        new Scope(
            script, Maps.filterValues(script.parts(), Substitution.class::isInstance), 1, 1, bits);
    return IntStream.range(0, 1 << bits)
        .map(x -> at(scope, "x", Value.of(bits, BigInteger.valueOf(x))).fitted(bits).intValue())
        .toArray();
  }

  /** The layer that maps a column x, a row of so many cells, to the formula's value. */
  public Layer layer(int order, int cellBits, Numbering numbering) {
    int width = order * cellBits;
    Scope scope = new Scope(Script.EMPTY.withNumbering(numbering), Map.of(), order, 1, cellBits);
    Value x = Recorder.at(scope.recorder.reserve(width), width);
    Value in = scope.functions().toCells(x, cellBits);
    Value out = scope.functions().toCells(at(scope, "x", x).fitted(width), cellBits);
    checkArgument(
        IntStream.range(0, width)
            .flatMap(bit -> IntStream.of(out.bit(bit)))
            .allMatch(atom -> atom >= x.bit(0)[0] && atom <= x.bit(width - 1)[0]),
        "a layer must be linear, and this formula is not");
    Matrix bits =
        Matrix.of(
            Field.GF2,
            width,
            width,
            (i, j) -> Arrays.binarySearch(out.bit(i), in.bit(j)[0]) >= 0 ? 1 : 0);
    return Layer.of(bits).withCellBits(cellBits);
  }

  private Value at(Scope scope, String variable, Value value) {
    scope.set(variable, value);
    return expression.evaluate(scope);
  }

  @Override
  public String toString() {
    return text;
  }
}
