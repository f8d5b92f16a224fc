package dev.widetrail.diffusion.construct.internal;

import dev.widetrail.diffusion.Field;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;

/** Seeded random choices in a field. */
public final class Draws {
  private final Field field;
  private final SplittableRandom random;

  public Draws(Field field, long seed) {
    this.field = field;
    this.random = new SplittableRandom(seed);
  }

  /** A number below an unsigned bound. */
  public long below(long bound) {
    return Long.remainderUnsigned(random.nextLong(), bound);
  }

  public long element() {
    return below(field.size());
  }

  public long nonzero() {
    return 1 + below(field.size() - 1);
  }

  /** Distinct points outside {@code taken}. The field must have room for them. */
  public long[] points(int count, long... taken) {
    Set<Long> used = new HashSet<>();
    for (long point : taken) {
      used.add(point);
    }
    long[] points = new long[count];
    for (int i = 0; i < count; i++) {
      do {
        points[i] = element();
      } while (!used.add(points[i]));
    }
    return points;
  }

  /** Points that are distinct from each other and from their partners under an involution. */
  public long[] unpaired(int count, LongUnaryOperator partner) {
    Set<Long> used = new HashSet<>();
    long[] points = new long[count];
    for (int i = 0; i < count; i++) {
      do {
        points[i] = element();
      } while (points[i] == partner.applyAsLong(points[i]) || !used.add(points[i]));
      used.add(partner.applyAsLong(points[i]));
    }
    return points;
  }
}
