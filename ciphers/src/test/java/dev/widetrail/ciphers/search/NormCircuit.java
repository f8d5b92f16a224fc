package dev.widetrail.ciphers.search;

import static dev.widetrail.ciphers.search.TowerField.FORMS;

import com.google.common.primitives.Ints;
import dev.widetrail.ciphers.search.TruthTables.Span;
import dev.widetrail.framework.SboxCircuit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Four bits of the norm, as sums of nine ANDs and some linear terms. Complementing an operand of an
 * AND is free and adds the other operand to it, and the three forms of one GF(4) factor can meet
 * those of the other in three ways. Some of these choices leave few linear terms to pay for.
 */
final class NormCircuit {
  private static final int NORM_BITS = 4;
  private static final int PAIRINGS = 3 * 3 * 3;
  private static final int COMPLEMENTS = 1 << 6;

  private final int pairing;
  private final int complements;
  private final List<BigInteger> bits;
  private final int[] productRows;
  private final int[] linearRows;
  private final List<Integer> linearTerms = new ArrayList<>();
  private final int cost;

  /** Each row says which ANDs, and above them which input bits, add up to a bit of the norm. */
  private NormCircuit(
      int[] operands, int pairing, int complements, List<BigInteger> bits, int[] rows) {
    this.pairing = pairing;
    this.complements = complements;
    this.bits = bits;
    productRows = Arrays.stream(rows).map(row -> row % (1 << FORMS)).toArray();
    linearRows = Arrays.stream(rows).map(row -> row >>> FORMS).toArray();
    for (int i = 0; i < FORMS; i++) {
      int j = partner(pairing, i);
      int added = (isComplemented(i) ? operands[j] : 0) ^ (isComplemented(j) ? operands[i] : 0);
      for (int bit = 0; bit < NORM_BITS; bit++) {
        linearRows[bit] ^= ((rows[bit] >>> i) & 1) * added;
      }
    }
    int[] needed = sums(Ints.asList(linearRows));
    for (int operand : operands) {
      addTermIfNew(Ints.contains(needed, operand) ? operand : 0);
    }
    int free = linearTerms.size();
    Arrays.stream(linearRows).forEach(this::addTermIfNew);
    cost = 2 * linearTerms.size() - free;
  }

  /** One of the cheapest, given the forms of u and then v, and all 15 forms of the norm. */
  static NormCircuit cheapest(
      List<BigInteger> operands, List<BigInteger> normForms, Random random) {
    int[] masks = operands.stream().mapToInt(TruthTables::mask).toArray();
    List<BigInteger> inputs = TruthTables.bitsOf(x -> x);
    List<NormCircuit> all = new ArrayList<>();
    for (int pairing = 0; pairing < PAIRINGS; pairing++) {
      List<BigInteger> terms = new ArrayList<>();
      for (int i = 0; i < FORMS; i++) {
        terms.add(operands.get(i).and(operands.get(partner(pairing, i))));
      }
      terms.addAll(inputs);
      Span span = new Span(terms);
      if (normForms.stream().allMatch(span::contains)) {
        List<BigInteger> bits = lightestBits(normForms, span, random);
        int[] rows = bits.stream().mapToInt(span::solve).toArray();
        for (int complements = 0; complements < COMPLEMENTS; complements++) {
          all.add(new NormCircuit(masks, pairing, complements, bits, rows));
        }
      }
    }
    Collections.shuffle(all, random);
    return Collections.min(all, Comparator.comparingInt(norm -> norm.cost));
  }

  private static List<BigInteger> lightestBits(
      List<BigInteger> normForms, Span span, Random random) {
    List<BigInteger> forms = new ArrayList<>(normForms);
    Collections.shuffle(forms, random);
    forms.sort(Comparator.comparingInt(form -> Integer.bitCount(span.solve(form) % (1 << FORMS))));
    List<BigInteger> bits = new ArrayList<>();
    for (BigInteger form : forms) {
      if (!new Span(bits).contains(form)) {
        bits.add(form);
      }
    }
    return bits;
  }

  /** The operand, a form of v, that form i of u meets. */
  private static int partner(int pairing, int i) {
    int turn = pairing / (i < 3 ? 1 : i < 6 ? 3 : 9);
    return FORMS + i / 3 * 3 + (i + turn) % 3;
  }

  private boolean isComplemented(int operand) {
    return ((complements >>> (operand / 3)) & 1) != 0;
  }

  private void addTermIfNew(int mask) {
    if (!Ints.contains(sums(linearTerms), mask)) {
      linearTerms.add(mask);
    }
  }

  /** The sum of each subset, at the index whose bits name the subset. */
  private static int[] sums(List<Integer> masks) {
    int[] sums = new int[1 << masks.size()];
    for (int subset = 1; subset < sums.length; subset++) {
      sums[subset] = sums[subset & (subset - 1)] ^ masks.get(Integer.numberOfTrailingZeros(subset));
    }
    return sums;
  }

  List<BigInteger> bits() {
    return bits;
  }

  int[] linearTerms() {
    return Ints.toArray(linearTerms);
  }

  /** The bits, up to constants, from the signals of the operands followed by the linear terms. */
  int[] build(SboxCircuit.Builder circuit, int[] forms) {
    int[] terms = Arrays.copyOfRange(forms, FORMS, forms.length);
    for (int i = 0; i < FORMS; i++) {
      terms[i] =
          circuit.and(operand(circuit, forms, i), operand(circuit, forms, partner(pairing, i)));
    }
    int[] rows = new int[NORM_BITS];
    Arrays.setAll(
        rows,
        bit -> productRows[bit] | (Ints.indexOf(sums(linearTerms), linearRows[bit]) << FORMS));
    return new SmallLinearMap(NORM_BITS, TruthTables.transpose(rows, terms.length))
        .gather(circuit, terms);
  }

  private int operand(SboxCircuit.Builder circuit, int[] forms, int i) {
    return isComplemented(i) ? circuit.not(forms[i]) : forms[i];
  }
}
