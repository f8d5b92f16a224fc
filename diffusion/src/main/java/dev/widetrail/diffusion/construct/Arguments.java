package dev.widetrail.diffusion.construct;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableLongArray;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import java.util.EnumMap;
import java.util.Map;

/** A field, an order, and values for some parameters. Each value is sound on its own. */
record Arguments(Field field, int order, ImmutableMap<Parameter, ImmutableLongArray> values) {
  static Arguments of(Field field, int order) {
    checkArgument(
        order >= 2 && order <= Layer.MAX_ORDER,
        "the order must be 2 to %s, not %s",
        Layer.MAX_ORDER,
        order);
    return new Arguments(field, order, ImmutableMap.of());
  }

  boolean has(Parameter parameter) {
    return values.containsKey(parameter);
  }

  long[] list(Parameter parameter) {
    return requireNonNull(values.get(parameter)).toArray();
  }

  long single(Parameter parameter) {
    return requireNonNull(values.get(parameter)).get(0);
  }

  SkipSet skip() {
    return SkipSet.of(order, list(Parameter.SKIP));
  }

  /** Whether the field has at least this many elements. */
  boolean fieldHolds(long count) {
    return field.contains(count - 1);
  }

  boolean isAdjusted() {
    return values.keySet().stream().anyMatch(Parameter::isAdjustment);
  }

  /** With a value that a user gave. */
  Arguments withChecked(Parameter parameter, long... value) {
    if (parameter == Parameter.SKIP) {
      return with(parameter, SkipSet.of(order, value).skipped());
    }
    Checks.checkValue(this, parameter, value);
    return with(parameter, value);
  }

  Arguments with(Parameter parameter, long... value) {
    Map<Parameter, ImmutableLongArray> changed = new EnumMap<>(Parameter.class);
    changed.putAll(values);
    changed.put(parameter, ImmutableLongArray.copyOf(value));
    return new Arguments(field, order, Maps.immutableEnumMap(changed));
  }

  Arguments withDefault(Parameter parameter, long... value) {
    return has(parameter) ? this : with(parameter, value);
  }

  Arguments without(Parameter parameter) {
    return new Arguments(
        field, order, Maps.immutableEnumMap(Maps.filterKeys(values, key -> key != parameter)));
  }
}
