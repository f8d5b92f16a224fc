package dev.widetrail.analysis.integral;

import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Substitution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The division property by weights alone, which needs no search. It follows an output bit
 * backwards, and keeps a bound on its degree and the cells on which it may depend.
 */
final class Degrees {
  /** The bounds for the first layers cost the square of their number. */
  private static final int MAX_BOUNDED_LAYERS = 128;

  /**
   * A bit as a function of the state at one layer of S-boxes.
   *
   * @param cells those on which it may depend
   * @param before its greatest degree in the layer's input
   * @param after and in its output
   */
  private record Form(BitSet cells, int before, int after) {}

  private final Network network;
  private final Map<Substitution, int[][]> growths = new HashMap<>();

  Degrees(Network network) {
    this.network = network;
  }

  /** Entry r - 1 bounds the degree of the first r layers. */
  List<Integer> bounds() {
    int most = network.bits - 1;
    List<Integer> bounds = new ArrayList<>();
    for (int last = 0; last < Math.min(network.layers(), MAX_BOUNDED_LAYERS); last++) {
      List<Form> forms = outputs(last);
      for (int layer = last - 1; layer >= 0; layer--) {
        forms = earlier(forms, layer);
      }
      bounds.add(forms.stream().mapToInt(Form::before).max().orElseThrow());
      if (bounds.get(last) == most) {
        break;
      }
    }
    bounds.addAll(Collections.nCopies(network.layers() - bounds.size(), most));
    return List.copyOf(bounds);
  }

  /** The best integral that the degrees prove, over any run of layers. */
  Distinguisher best() {
    Distinguisher best = Distinguisher.NONE;
    for (int last = network.layers() - 1; last >= 0 && last + 1 >= best.rounds(); last--) {
      List<Form> forms = outputs(last);
      for (int start = last; ; start--) {
        List<BitSet> sets = forms.stream().distinct().flatMap(this::activeSets).distinct().toList();
        if (last - start + 1 >= best.rounds()) {
          for (BitSet active : sets) {
            best =
                best.orBetter(
                    new Distinguisher(start, last - start + 1, active, balanced(forms, active)));
          }
        }
        if (sets.isEmpty() || start == 0) {
          break;
        }
        forms = earlier(forms, start - 1);
      }
    }
    return best;
  }

  /** The smallest set of bits over which the form is sure to sum to zero, short of all. */
  private Stream<BitSet> activeSets(Form form) {
    BitSet active = new BitSet();
    int ignored = form.cells.nextClearBit(0);
    if (ignored < network.cells) {
      active.set(ignored * network.cellBits);
    } else {
      int wholeCells = (form.after / network.cellBits + 1) * network.cellBits;
      active.set(0, Math.min(form.before + 1, wholeCells));
    }
    return active.cardinality() < network.bits ? Stream.of(active) : Stream.empty();
  }

  /** The active bits must be one, or the lowest of the state. */
  private BitSet balanced(List<Form> forms, BitSet active) {
    int width = network.cellBits;
    int size = active.cardinality();
    BitSet balanced = new BitSet();
    for (int cell = 0; cell < network.cells; cell++) {
      Form form = forms.get(cell);
      // Cells that take all values still do so after their S-boxes.
      if (size > (size % width == 0 ? Math.min(form.after, form.before) : form.before)
          || !form.cells.get(active.nextSetBit(0) / width)) {
        balanced.set(cell * width, (cell + 1) * width);
      }
    }
    return balanced;
  }

  /** For each cell, the form of its bits after a layer. */
  private List<Form> outputs(int layer) {
    List<Form> forms = new ArrayList<>();
    for (int cell = 0; cell < network.cells; cell++) {
      BitSet alone = new BitSet();
      alone.set(cell);
      forms.add(through(layer, alone, 1));
    }
    return forms;
  }

  /** The forms at a layer, from those at the next. */
  private List<Form> earlier(List<Form> forms, int layer) {
    BitSet[] feeding = network.after(layer).feeding;
    Function<Form, Form> step =
        form -> {
          BitSet cells = new BitSet();
          form.cells.stream().forEach(cell -> cells.or(feeding[cell]));
          return through(layer, cells, form.before);
        };
    Map<Form, Form> known = new HashMap<>();
    return forms.stream().map(form -> known.computeIfAbsent(form, step)).toList();
  }

  private Form through(int layer, BitSet cells, int degree) {
    int[][] growth = growths.computeIfAbsent(network.sboxes(layer), this::growth);
    return new Form(cells, growth[cells.cardinality()][degree], degree);
  }

  /** Entry [m][k] bounds the degree of a product of at most k output bits of m S-boxes. */
  private int[][] growth(Substitution layer) {
    int[] one = new int[network.cellBits + 1];
    for (Sbox sbox : Set.copyOf(layer.sboxes())) {
      int[] degrees = network.table(sbox).degrees();
      Arrays.setAll(one, k -> Math.max(one[k], degrees[k]));
    }
    int[][] growth = new int[network.cells + 1][network.bits + 1];
    for (int m = 1; m <= network.cells; m++) {
      for (int k = 0; k <= network.bits; k++) {
        for (int here = 0; here <= Math.min(k, network.cellBits); here++) {
          growth[m][k] = Math.max(growth[m][k], one[here] + growth[m - 1][k - here]);
        }
      }
    }
    return growth;
  }
}
