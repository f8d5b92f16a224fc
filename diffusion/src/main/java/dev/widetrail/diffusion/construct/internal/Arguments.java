package dev.widetrail.diffusion.construct.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableLongArray;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.SkipSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;

/** A field, an order, and values for some parameters. Each value is sound on its own. */
public record Arguments(
    Field field, int order, ImmutableMap<Parameter, ImmutableLongArray> values) {
  public static Arguments of(Field field, int order) {
    checkArgument(
        order >= 2 && order <= Layer.MAX_ORDER,
        "the order must be 2 to %s, not %s",
        Layer.MAX_ORDER,
        order);
    return new Arguments(field, order, ImmutableMap.of());
  }

  public boolean has(Parameter parameter) {
    return values.containsKey(parameter);
  }

  public long[] list(Parameter parameter) {
    return requireNonNull(values.get(parameter)).toArray();
  }

  public long single(Parameter parameter) {
    return requireNonNull(values.get(parameter)).get(0);
  }

  public SkipSet skip() {
    return SkipSet.of(order, list(Parameter.SKIP));
  }

  public SkipCondition condition() {
    return SkipCondition.of(skip());
  }

  /** Whether the field has at least this many elements. */
  public boolean fieldHolds(long count) {
    return field.contains(count - 1);
  }

  public boolean isAdjusted() {
    return values.keySet().stream().anyMatch(Adjustments.PARAMETERS::contains);
  }

  /** With a value that a user gave. */
  public Arguments withChecked(Parameter parameter, long... value) {
    if (parameter == Parameter.SKIP) {
      return with(parameter, SkipSet.of(order, value).skipped());
    }
    checkValue(parameter, value);
    return with(parameter, value);
  }

  public Arguments with(Parameter parameter, long... value) {
    Map<Parameter, ImmutableLongArray> changed = new EnumMap<>(Parameter.class);
    changed.putAll(values);
    changed.put(parameter, ImmutableLongArray.copyOf(value));
    return new Arguments(field, order, Maps.immutableEnumMap(changed));
  }

  public Arguments withDefault(Parameter parameter, long... value) {
    return has(parameter) ? this : with(parameter, value);
  }

  public Arguments without(Parameter parameter) {
    return new Arguments(
        field, order, Maps.immutableEnumMap(Maps.filterKeys(values, key -> key != parameter)));
  }

  /** Refuses a value that is wrong whatever the other parameters are. */
  private void checkValue(Parameter parameter, long[] value) {
    String option = parameter.option();
    int n = order;
    if (parameter.isList()) {
      checkArgument(
          value.length == n, "%s has %s values, but order %s needs %s", option, value.length, n, n);
    } else {
      checkArgument(value.length == 1, "%s takes one value, not %s", option, value.length);
    }
    for (long number : value) {
      checkArgument(
          !holdsElements(parameter) || field.contains(number),
          "%s has %s, which is not in %s",
          option,
          Long.toUnsignedString(number),
          field);
    }
    switch (parameter) {
      case X, Y -> checkDistinct(option, value, "the points must be distinct");
      case SHIFT, THETA, SCALE, ROW_SCALE, COLUMN_SCALE ->
          checkArgument(!Longs.contains(value, 0), "%s has 0, but must be nonzero", option);
      case POWER -> checkArgument(value[0] >= 1, "--power must be 1 or more, not %s", value[0]);
      case ROW_ORDER, COLUMN_ORDER -> {
        String rule = "it must list each of 0 to " + (n - 1) + " once";
        for (long position : value) {
          checkArgument(position >= 0 && position < n, "%s has %s; %s", option, position, rule);
        }
        checkDistinct(option, value, rule);
      }
      case SKIP, ROOTS, LAST_ROW -> {}
    }
  }

  private static void checkDistinct(String option, long[] value, String rule) {
    Optional<int[]> pair = Points.repeated(value);
    if (pair.isPresent()) {
      throw new IllegalArgumentException(
          "%s has %s repeated; %s"
              .formatted(option, ArgumentText.numbers(value[pair.get()[0]]), rule));
    }
  }

  static boolean holdsElements(Parameter parameter) {
    return !EnumSet.of(Parameter.SKIP, Parameter.POWER, Parameter.ROW_ORDER, Parameter.COLUMN_ORDER)
        .contains(parameter);
  }
}
