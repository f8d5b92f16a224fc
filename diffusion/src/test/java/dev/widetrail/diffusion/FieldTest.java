package dev.widetrail.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0x11B | GF(2^8)/0x11b
          gf(256) / 283 | GF(2^8)/0x11b
          GF(2^{4})/(x^4 + x + 1) | GF(2^4)/0x13
          GF(2⁴)/x⁴+x+1 | GF(2^4)/0x13
          GF(16)/0x13 | GF(2^4)/0x13
          x^4+x+1 | GF(2^4)/0x13
          GF(4) | GF(2^2)/0x7
          0x3 | GF(2)
          GF(13^1) | GF(13)
          GF(2^31-1) | GF(2147483647)
          GF(2^64 - 2^32 + 1) | GF(18446744069414584321)
          GF(27)/x^3-x+1 | GF(3^3)/x^3+2x+1
          """)
  void readsNames(String text, String canonical) {
    assertThat(Field.parse(text)).hasToString(canonical).isEqualTo(Field.parse(canonical));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GF(2^8) | GF(2^8)/0x11d
          0x1b | did you mean 0x11b
          GF(2^8)/0x1b | did you mean 0x11b
          0x15 | reducible
          GF(3^2)/x^2+2 | reducible
          GF(3^2)/2x^2+1 | leading coefficient 1
          GF(3^2)/x^2+4 | below 3
          GF(2^4)/x^4+x+x+1 | twice
          GF(12) | prime or a power
          GF(1) | prime or a power
          GF(2^33)/0x200000401 | 2^32 elements
          GF(18446744073709551615) | not a prime
          GF(18446744073709551629) | below 2^64
          GF(7^99999999999) | too large
          0x0 | degree 1 to 32
          283 | not a field
          """)
  void refusesNames(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Field.parse(text))
        .withMessageContaining(message);
  }

  /** Gauss's counts of the monic irreducible polynomials. */
  @ParameterizedTest
  @CsvSource({"2, 4, 3", "2, 6, 9", "2, 8, 30", "3, 4, 18", "3, 6, 116", "5, 3, 40"})
  void acceptsExactlyTheIrreducibleModuli(int p, int degree, int count) {
    long q = BigInteger.valueOf(p).pow(degree).longValue();
    assertThat(LongStream.range(q, 2 * q).filter(m -> isField("GF(" + q + ")/" + m)))
        .hasSize(count);
  }

  private static boolean isField(String text) {
    try {
      return Field.parse(text).size() > 0;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 4, 19",
    "2, 8, 283",
    "2, 16, 65579",
    "2, 17, 131081",
    "2, 32, 4294967437",
    "3, 3, 34",
    "3, 20, 3486784435",
    "7, 2, 50",
    "65519, 2, 4292739362"
  })
  void extensionsAgreeWithSchoolbookPolynomials(int p, int degree, long modulus) {
    Field field = Field.parse("GF(" + p + "^" + degree + ")/" + modulus);
    Random random = new Random(modulus);
    for (int trial = 0; trial < 200; trial++) {
      long x = trial == 0 ? field.size() - 1 : random.nextLong(field.size());
      long y = trial == 0 ? x : random.nextLong(field.size());
      long[] a = digits(x, p, degree);
      long[] b = digits(y, p, degree);
      long[] low = digits(modulus, p, degree);
      long[] sum = new long[degree];
      long[] product = new long[2 * degree];
      for (int i = 0; i < degree; i++) {
        sum[i] = a[i] + b[i];
        for (int j = 0; j < degree; j++) {
          product[i + j] += a[i] * b[j];
        }
      }
      for (int i = 2 * degree - 1; i >= degree; i--) {
        for (int j = 0; j < degree; j++) {
          product[i - degree + j] -= Math.floorMod(product[i], p) * low[j];
        }
      }
      assertThat(field.add(x, y)).isEqualTo(number(sum, p, degree));
      assertThat(field.multiply(x, y)).isEqualTo(number(product, p, degree));
      assertThat(field.subtract(field.add(x, y), y)).isEqualTo(x);
      assertThat(x == 0 ? y : field.divide(field.multiply(x, y), x)).isEqualTo(y);
      assertThat(field.parseElement(field.toPolynomial(x))).isEqualTo(x);
    }
  }

  private static long[] digits(long number, int p, int count) {
    return LongStream.iterate(number, rest -> rest / p).limit(count).map(r -> r % p).toArray();
  }

  private static long number(long[] digits, int p, int count) {
    long number = 0;
    for (int i = count - 1; i >= 0; i--) {
      number = number * p + Math.floorMod(digits[i], p);
    }
    return number;
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "2147483647", "18446744069414584321", "18446744073709551557"})
  void primeFieldsAgreeWithBigInteger(BigInteger p) {
    Field field = Field.prime(p.longValue());
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      BigInteger x = trial < 2 ? p.subtract(BigInteger.ONE) : new BigInteger(80, random).mod(p);
      BigInteger y =
          trial == 0 ? x : trial == 1 ? BigInteger.ZERO : new BigInteger(80, random).mod(p);
      long a = x.longValue();
      long b = y.longValue();
      assertThat(field.add(a, b)).isEqualTo(x.add(y).mod(p).longValue());
      assertThat(field.subtract(a, b)).isEqualTo(x.subtract(y).mod(p).longValue());
      assertThat(field.multiply(a, b)).isEqualTo(x.multiply(y).mod(p).longValue());
      assertThat(a == 0 ? b : field.divide(field.multiply(a, b), a)).isEqualTo(b);
      assertThat(field.parseElement(x.toString())).isEqualTo(a);
    }
  }

  @Test
  void readsElements() {
    Field field = Field.parse("0x13");
    for (String text :
        new String[] {"11", "0x0B", "0b1011", "a^7", "a^3 + a + 1", "α⁷", "a^{-8}"}) {
      assertThat(field.parseElement(text)).as(text).isEqualTo(11);
    }
    for (String text : new String[] {"16", "-1", "", "a+3", "a^", "1 1", "b", "aa", "2a3"}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> field.parseElement(text))
          .withMessageContaining("'" + text + "' is not in GF(2^4)/0x13");
    }
    assertThat(Field.prime(13).parseElement("-1")).isEqualTo(12);
    assertThatIllegalArgumentException().isThrownBy(() -> Field.prime(13).parseElement("a"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0x1c3", "GF(3^3)/x^3+2x+1", "0x80000009", "0x100400007"})
  void logarithmsUndoPowers(String name) {
    Field field = Field.parse(name);
    for (long exponent : new long[] {0, 1, field.size() / 3, field.size() - 2}) {
      assertThat(field.log(field.power(field.generator(), exponent))).isEqualTo(exponent);
    }
  }

  @Test
  void theGeneratorOfAesIsNotPrimitive() {
    Field field = Field.binary(0x11b);
    assertThat(field.isGeneratorPrimitive()).isFalse();
    assertThat(field.parseElement("a^51")).isEqualTo(1);
    assertThat(field.multiply(0x57, 0x83)).isEqualTo(0xc1);
  }
}
