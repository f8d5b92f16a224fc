package dev.widetrail.ciphers.search;

import static dev.widetrail.ciphers.search.TruthTables.BITS;

import com.google.common.primitives.Ints;
import dev.widetrail.ciphers.search.TruthTables.Span;
import dev.widetrail.diffusion.Field;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.internal.synthesis.SboxSynthesis;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Derives circuits for an S-box that is inversion in AES's field between two affine maps.
 *
 * <p>Write y as two coordinates u and v in GF(16). Then 1/y = y^16 / N, where y^16 is linear in u
 * and v, and the norm N = y^17 is in GF(16) and is a multiple of uv plus linear terms. So three
 * products in GF(16) are needed: uv, u/N and v/N. Karatsuba's method over GF(4) and again over
 * GF(2) makes each from nine ANDs, on nine linear forms of each factor that the products share.
 *
 * <p>Every linear form is Tr(g^e y) for a generator g, so a basis is a choice of exponents. The
 * XORs between the ANDs are not written down here but solved for, on truth tables.
 */
final class TowerField {
  private static final Field FIELD = Field.binary(0x11b);
  private static final int GENERATOR = 3;
  private static final int UNITS = 255;

  /** g^17 generates the units of GF(16), and g^85 those of GF(4). */
  private static final int GF16 = 17;

  private static final int GF4 = 85;
  static final int FORMS = 9;

  /**
   * Coordinates u and v, as the traces of g^u y and g^v y in GF(16), and the third of Karatsuba's
   * three GF(4)-linear forms, of which GF(16) has five up to a factor.
   */
  record Basis(int u, int v, int third) {
    /** The exponent of one of the nine forms of a value, given that of the first. */
    int exponent(int first, int form) {
      return (first + GF16 * (form / 3 == 2 ? third : form / 3) + GF4 * (form % 3)) % UNITS;
    }
  }

  private final List<BigInteger> outputBits;
  private final Map<List<Integer>, SboxCircuit> inverters = new HashMap<>();
  private final List<BigInteger> formsOfY;
  private final List<BigInteger> formsOfNorm;
  private final List<BigInteger> formsOfInverseNorm;

  /** For an S-box that is inversion followed by an affine map. */
  static TowerField invertingFirst(Sbox sbox) {
    return new TowerField(sbox, x -> x);
  }

  /** For an S-box that is an affine map followed by inversion. */
  static TowerField invertingLast(Sbox sbox) {
    return new TowerField(sbox, x -> (int) FIELD.power(sbox.apply(x), UNITS - 1));
  }

  private TowerField(Sbox sbox, IntUnaryOperator y) {
    outputBits = TruthTables.bitsOf(sbox::apply);
    formsOfY = forms(y, 1);
    formsOfNorm = forms(y, GF16);
    formsOfInverseNorm = forms(y, UNITS - GF16);
  }

  /** Tr(g^e y^power) for each e. */
  private static List<BigInteger> forms(IntUnaryOperator y, int power) {
    long[] values =
        IntStream.range(0, TruthTables.ROWS)
            .mapToLong(x -> FIELD.power(y.applyAsInt(x), power))
            .toArray();
    long[] traces = new long[TruthTables.ROWS];
    Arrays.setAll(
        traces,
        z ->
            IntStream.range(0, BITS).mapToLong(i -> FIELD.power(z, 1L << i)).reduce(0, FIELD::add));
    return IntStream.range(0, UNITS)
        .mapToLong(e -> FIELD.power(GENERATOR, e))
        .mapToObj(
            factor -> TruthTables.of(x -> traces[(int) FIELD.multiply(factor, values[x])] != 0))
        .toList();
  }

  /** Every basis, up to factors in GF(4) and the order of u and v. */
  static List<Basis> bases() {
    List<Basis> bases = new ArrayList<>();
    for (int u = 0; u < GF4; u++) {
      for (int v = u + 1; v < GF4; v++) {
        if ((v - u) % GF16 != 0) {
          bases.add(new Basis(u, v, 2));
          bases.add(new Basis(u, v, 3));
        }
      }
    }
    return bases;
  }

  /** A measure of the XORs before the first ANDs and after the last. */
  int outerCost(Basis basis) {
    return new SmallLinearMap(BITS, masks(operands(basis))).gates() + outputMap(basis, 1).gates();
  }

  /** The nine forms of u, then those of v. */
  private List<BigInteger> operands(Basis basis) {
    return IntStream.range(0, 2 * FORMS)
        .mapToObj(i -> formsOfY.get(basis.exponent(i < FORMS ? basis.u : basis.v, i % FORMS)))
        .toList();
  }

  private static int[] masks(List<BigInteger> forms) {
    return forms.stream().mapToInt(TruthTables::mask).toArray();
  }

  private SmallLinearMap outputMap(Basis basis, int scale) {
    Span span = new Span(lastProducts(basis, scale));
    return new SmallLinearMap(
        BITS,
        TruthTables.transpose(outputBits.stream().mapToInt(span::solve).toArray(), 2 * FORMS));
  }

  private List<BigInteger> lastProducts(Basis basis, int scale) {
    List<BigInteger> operands = operands(basis);
    return IntStream.range(0, 2 * FORMS)
        .mapToObj(
            i -> operands.get(i).and(formsOfInverseNorm.get(basis.exponent(scale, i % FORMS))))
        .toList();
  }

  /** A circuit in this basis. The choices that remain are made at random. */
  SboxCircuit derive(Basis basis, Random random) {
    List<BigInteger> operands = operands(basis);
    List<BigInteger> normForms =
        IntStream.range(0, 15).mapToObj(k -> formsOfNorm.get(1 + GF16 * k)).toList();
    NormCircuit norm = NormCircuit.cheapest(operands, normForms, random);
    int scale = 1 + GF16 * random.nextInt(15);

    SboxCircuit.Builder circuit = SboxCircuit.builder(BITS);
    int[] forms =
        new SmallLinearMap(BITS, Ints.concat(masks(operands), norm.linearTerms()))
            .spread(circuit, IntStream.range(0, BITS).toArray());
    for (int i = 0; i < operands.size(); i++) {
      forms[i] = operands.get(i).testBit(0) ? circuit.not(forms[i]) : forms[i];
    }
    int[] normBits = withValuesAtZero(circuit, norm.build(circuit, forms), norm.bits());
    int[] inverseNorm = circuit.append(inverter(basis, scale, norm.bits()), normBits);
    int[] products = new int[2 * FORMS];
    Arrays.setAll(products, i -> circuit.and(forms[i], inverseNorm[i % FORMS]));
    return circuit.build(
        withValuesAtZero(circuit, outputMap(basis, scale).gather(circuit, products), outputBits));
  }

  /** From the bits of N to the nine forms of 1/N: a table of 16 entries, left to synthesis. */
  private SboxCircuit inverter(Basis basis, int scale, List<BigInteger> normBits) {
    List<BigInteger> forms =
        IntStream.range(0, FORMS)
            .mapToObj(i -> formsOfInverseNorm.get(basis.exponent(scale, i)))
            .toList();
    int[] table = new int[1 << normBits.size()];
    for (int x = 0; x < TruthTables.ROWS; x++) {
      table[TruthTables.row(normBits, x)] = TruthTables.row(forms, x);
    }
    return inverters.computeIfAbsent(Ints.asList(table), key -> SboxSynthesis.of(table, FORMS));
  }

  /** Adds the constants that the linear algebra ignored. */
  private static int[] withValuesAtZero(
      SboxCircuit.Builder circuit, int[] signals, List<BigInteger> wanted) {
    int wrong = circuit.build(signals).apply(0) ^ TruthTables.row(wanted, 0);
    return IntStream.range(0, signals.length)
        .map(i -> ((wrong >>> i) & 1) == 0 ? signals[i] : circuit.not(signals[i]))
        .toArray();
  }
}
