package dev.widetrail.diffusion.construct.internal;

import com.google.common.collect.AbstractIterator;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lists of points, and sets of positions in them. */
public final class Points {
  private Points() {}

  /** The positions of two equal points, if there are any. */
  public static Optional<int[]> repeated(long[] points) {
    Map<Long, Integer> seen = new HashMap<>();
    for (int i = 0; i < points.length; i++) {
      Integer earlier = seen.putIfAbsent(points[i], i);
      if (earlier != null) {
        return Optional.of(new int[] {earlier, i});
      }
    }
    return Optional.empty();
  }

  public static long[] select(long[] points, int[] positions) {
    return Arrays.stream(positions).mapToLong(i -> points[i]).toArray();
  }

  public static int[] complement(int[] positions, int count) {
    return IntStream.range(0, count).filter(i -> !Ints.contains(positions, i)).toArray();
  }

  /** All sets of {@code size} positions below {@code count}, which may be past any number type. */
  public static Iterable<int[]> subsets(int count, int size) {
    return () ->
        new AbstractIterator<>() {
          private final int[] next = IntStream.range(0, size).toArray();
          private boolean more = size <= count;

          @Override
          protected int @Nullable [] computeNext() {
            if (!more) {
              return endOfData();
            }
            int[] current = next.clone();
            int moved = size - 1;
            while (moved >= 0 && next[moved] == count - size + moved) {
              moved--;
            }
            more = moved >= 0;
            for (int i = moved; more && i < size; i++) {
              next[i] = current[moved] + 1 + i - moved;
            }
            return current;
          }
        };
  }
}
