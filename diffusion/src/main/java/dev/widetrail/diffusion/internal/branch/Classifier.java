package dev.widetrail.diffusion.internal.branch;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.*;
import dev.widetrail.diffusion.Classification.*;
import dev.widetrail.diffusion.internal.Deadline;
import java.util.*;
import java.util.stream.IntStream;

/** Finds branch numbers. */
public final class Classifier {
  private Classifier() {}

  public static boolean isOfClass(Layer layer, MatrixClass wanted) {
    return classify(layer, Deadline.never()).matrixClass().orElseThrow() == wanted;
  }

  public static Classification classify(Layer layer, Deadline deadline) {
    long[] x = lightest(layer);
    int d = weight(layer, x);
    int l = d > layer.order() ? d : weight(layer.transpose(), lightest(layer.transpose()));
    return verdict(layer, d, l, x);
  }

  static Classification proved(Layer layer, int branch, int[] set) {
    long[] x = set.length == 0 ? unit(layer) : word(layer, set);
    if (x.length == 0 || weight(layer, x) != branch) throw new IllegalStateException("no witness");
    return verdict(layer, branch, branch, x);
  }

  private static Classification verdict(Layer layer, int d, int l, long[] x) {
    return new Verdict(
        layer,
        new Bounds(d, d),
        new Bounds(l, l),
        new Witness(
            ImmutableList.copyOf(Longs.asList(x)),
            ImmutableList.copyOf(Longs.asList(layer.matrix().apply(x)))));
  }

  private static long[] unit(Layer layer) {
    long[] x = new long[layer.matrix().rows()];
    x[0] = 1;
    return x;
  }

  private static long[] lightest(Layer layer) {
    long[] best = unit(layer);
    int n = layer.order();
    for (long mask = 0; mask < 1L << 2 * n; mask++) {
      long m = mask;
      if (Long.bitCount(m) != n) continue;
      long[] x = word(layer, IntStream.range(0, 2 * n).filter(i -> (m >> i & 1) != 0).toArray());
      if (x.length > 0 && weight(layer, x) < weight(layer, best)) best = x;
    }
    return best;
  }

  private static int weight(Layer layer, long[] x) {
    int w = layer.cellBits();
    int weight = 0;
    for (long[] v : List.of(x, layer.matrix().apply(x)))
      weight +=
          (int)
              IntStream.range(0, v.length)
                  .filter(i -> v[i] != 0)
                  .map(i -> i / w)
                  .distinct()
                  .count();
    return weight;
  }

  private static long[] word(Layer layer, int[] set) {
    Field f = layer.field();
    int w = layer.cellBits(), m = layer.matrix().rows();
    List<long[]> basis = new ArrayList<>();
    for (int k = 0; k < set.length * w; k++) {
      int c = set[k / w] * w + k % w;
      long[] v = new long[2 * m];
      for (int i = 0; i < m; i++) v[i] = c < m ? layer.matrix().get(i, c) : i == c - m ? 1 : 0;
      if (c < m) v[m + c] = 1;
      for (long[] b : basis) {
        int p = 0;
        while (b[p] == 0) p++;
        long factor = f.divide(v[p], b[p]);
        for (int i = 0; i < 2 * m; i++) v[i] = f.subtract(v[i], f.multiply(factor, b[i]));
      }
      if (Arrays.stream(v, 0, m).allMatch(e -> e == 0)) return Arrays.copyOfRange(v, m, 2 * m);
      basis.add(v);
    }
    return new long[0];
  }
}
