package dev.widetrail.analysis.integral;

import com.google.common.primitives.Ints;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The division property by weights alone, which needs no search. It follows an output bit
 * backwards, and keeps a bound on its degree and the cells on which it may depend.
 */
final class Degrees {
  /** The steps, of one cell each, that are taken even with no time: a fraction of a second. */
  private static final long FREE_STEPS = 20_000_000;

  /**
   * A bit as a function of the state at one layer of S-boxes.
   *
   * @param cells those on which it may depend
   * @param before its greatest degree in the layer's input
   * @param after in its output
   * @param afterNext and in the next layer's output; the block's bits if there is no next layer
   */
  private record Form(BitSet cells, int before, int after, int afterNext) {}

  private final BitNetwork network;
  private final IdentityHashMap<Substitution, int[][]> growths = new IdentityHashMap<>();
  private final Map<List<Integer>, int[][]> growthsByDegrees = new HashMap<>();
  private final IdentityHashMap<Segment, BitSet[]> feedings = new IdentityHashMap<>();
  private long steps;

  Degrees(BitNetwork network) {
    this.network = network;
  }

  /** Entry r - 1 bounds the degree of the first r layers. */
  List<Integer> bounds() {
    int most = network.bits - 1;
    List<Integer> bounds = new ArrayList<>();
    for (int last = 0;
        last < network.layers() && !bounds.contains(most) && steps < FREE_STEPS;
        last++) {
      Map<Form, BitSet> forms = outputs(last);
      for (int layer = last - 1; layer >= 0; layer--) {
        forms = earlier(forms, layer);
      }
      bounds.add(forms.keySet().stream().mapToInt(Form::before).max().orElseThrow());
    }
    bounds.addAll(Collections.nCopies(network.layers() - bounds.size(), most));
    return List.copyOf(bounds);
  }

  /** The best integral that the degrees prove, over any run of layers. */
  Distinguisher best(Deadline deadline) {
    // The last layer comes first, so that a design that never diffuses is followed only once.
    Distinguisher best = endingAt(network.layers() - 1);
    Set<List<Integer>> seen = new HashSet<>();
    for (int last = Math.max(0, best.rounds() - 1);
        last < network.layers() - 1 && (steps < FREE_STEPS || !deadline.hasPassed());
        last++) {
      if (seen.add(network.run(Math.max(0, last - best.rounds()), last))) {
        best = best.orBetter(endingAt(last));
      }
    }
    return best;
  }

  private Distinguisher endingAt(int last) {
    Map<Form, BitSet> forms = outputs(last);
    int start = last;
    while (start > 0) {
      Map<Form, BitSet> longer = earlier(forms, start - 1);
      if (smallestSet(longer, start - 1).isEmpty()) {
        break;
      }
      forms = longer;
      start--;
    }
    Optional<BitSet> active = smallestSet(forms, start);
    return active.isEmpty()
        ? Distinguisher.NONE
        : new Distinguisher(
            start, last - start + 1, active.get(), balanced(forms, start, active.get()));
  }

  private Optional<BitSet> smallestSet(Map<Form, BitSet> forms, int layer) {
    return forms.keySet().stream()
        .flatMap(form -> activeSets(form, layer))
        .min(Comparator.comparingInt(BitSet::cardinality));
  }

  /**
   * Sets of bits, short of all, over which the form is sure to sum to zero. Cells that take all
   * values still do so after their S-boxes, and whole columns after the next S-boxes too.
   */
  private Stream<BitSet> activeSets(Form form, int layer) {
    int width = network.cellBits;
    int ignored = form.cells.nextClearBit(0);
    if (ignored < network.cells) {
      return Stream.of(bits(IntStream.of(ignored * width), 1));
    }
    List<BitSet> sets = new ArrayList<>();
    sets.add(bits(IntStream.of(0), form.before + 1));
    sets.add(bits(IntStream.of(0), (form.after / width + 1) * width));
    if (form.afterNext < network.bits) {
      Segment next = network.segment(layer);
      int columns = form.afterNext / (next.order() * width) + 1;
      sets.add(
          bits(
              next.gather().stream().limit((long) columns * next.order()).map(cell -> cell * width),
              width));
    }
    return sets.stream().filter(set -> set.cardinality() < network.bits);
  }

  private static BitSet bits(IntStream firsts, int length) {
    BitSet bits = new BitSet();
    firsts.forEach(first -> bits.set(first, first + length));
    return bits;
  }

  private BitSet balanced(Map<Form, BitSet> forms, int layer, BitSet active) {
    BitSet balanced = new BitSet();
    forms.forEach(
        (form, bits) -> {
          if (active.stream().anyMatch(bit -> !form.cells.get(bit / network.cellBits))
              || activeSets(form, layer).anyMatch(set -> set.stream().allMatch(active::get))) {
            balanced.or(bits);
          }
        });
    return balanced;
  }

  /** The forms of the bits after a layer, each with the bits that have it. */
  private Map<Form, BitSet> outputs(int layer) {
    Map<Form, BitSet> forms = new LinkedHashMap<>();
    for (int bit = 0; bit < network.bits; bit++) {
      int cell = bit / network.cellBits;
      int degree = network.table(layer, cell).degree(bit % network.cellBits);
      forms
          .computeIfAbsent(
              new Form(bits(IntStream.of(cell), 1), degree, 1, network.bits),
              unused -> new BitSet())
          .set(bit);
    }
    steps += 16L * network.bits;
    return forms;
  }

  /** The forms at a layer, from those at the next. */
  private Map<Form, BitSet> earlier(Map<Form, BitSet> forms, int layer) {
    BitSet[] feeding = feedings.computeIfAbsent(network.segment(layer), Segment::feeding);
    int[][] growth = growths.computeIfAbsent(network.sboxes(layer), this::growth);
    Map<Form, BitSet> earlier = new LinkedHashMap<>();
    forms.forEach(
        (form, bits) -> {
          BitSet cells = new BitSet();
          form.cells.stream().forEach(cell -> cells.or(feeding[cell]));
          steps += 16 + form.cells.cardinality();
          int degree = growth[cells.cardinality()][form.before];
          earlier
              .computeIfAbsent(
                  new Form(cells, degree, form.before, form.after), unused -> new BitSet())
              .or(bits);
        });
    return earlier;
  }

  private int[][] growth(Substitution layer) {
    int[] degrees = new int[network.cellBits + 1];
    for (Sbox sbox : layer.sboxes()) {
      int[] own = network.table(sbox).degrees();
      Arrays.setAll(degrees, k -> Math.max(degrees[k], own[k]));
    }
    return growthsByDegrees.computeIfAbsent(Ints.asList(degrees), unused -> growth(degrees));
  }

  /** Entry [m][k] bounds the degree of a product of at most k output bits of m S-boxes. */
  private int[][] growth(int[] ofOne) {
    int[][] growth = new int[network.cells + 1][network.bits + 1];
    for (int m = 1; m <= network.cells; m++) {
      for (int k = 0; k <= network.bits; k++) {
        for (int here = 0; here <= Math.min(k, network.cellBits); here++) {
          growth[m][k] = Math.max(growth[m][k], ofOne[here] + growth[m - 1][k - here]);
        }
      }
    }
    return growth;
  }
}
