package dev.widetrail.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixTest {
  @Test
  void everyColumnDecidesWhetherAMatrixIsInvolutory() {
    Field field = Field.prime(7);
    assertThat(Matrix.of(field, new long[][] {{1, 1}, {0, 6}}).isInvolutory()).isTrue();
    assertThat(Matrix.of(field, new long[][] {{1, 1}, {0, 1}}).isInvolutory()).isFalse();
    assertThat(Matrix.of(field, new long[][] {{2, 0}, {0, 1}}).isInvolutory()).isFalse();
    assertThat(Matrix.of(field, new long[][] {{1, 0}}).isInvolutory()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "GF(2), 1",
    "GF(2), 64",
    "GF(2), 67",
    "0x11b, 5",
    "0x10000008d, 5",
    "GF(3), 4",
    "GF(18446744069414584321), 5",
    "GF(3^3)/x^3+2x+1, 5",
    "GF(3^20)/x^20+x^3+2x+1, 4",
    "GF(65519^2)/x^2+1, 4"
  })
  void productsInversesAndRanksFitTogether(String name, int n) {
    Field field = Field.parse(name);
    Random random = new Random(n);
    Matrix.Entries any = (i, j) -> Long.remainderUnsigned(random.nextLong(), field.size());
    for (int trial = 0; trial < 12; trial++) {
      Matrix a = Matrix.of(field, n, n, any);
      Matrix b = Matrix.of(field, n, n, any);
      long[] x = LongStream.range(0, n).map(i -> any.at(0, 0)).toArray();
      assertThat(a.times(b).apply(x)).isEqualTo(a.apply(b.apply(x)));
      assertThat(a.times(b).determinant())
          .isEqualTo(field.multiply(a.determinant(), b.determinant()));
      assertThat(a.power(3)).isEqualTo(a.times(a).times(a));
      assertThat(a.rank()).isEqualTo(a.transpose().rank());
      assertThat(a.isInvertible()).isEqualTo(a.determinant() != 0);
      if (a.isInvertible()) {
        assertThat(a.inverse().times(a)).isEqualTo(Matrix.identity(field, n));
      } else {
        assertThatIllegalArgumentException()
            .isThrownBy(a::inverse)
            .withMessageContaining("singular");
      }
    }
  }

  @Test
  void invertsMixColumns() {
    Field field = Field.binary(0x11b);
    assertThat(Matrix.circulant(field, 2, 3, 1, 1).inverse())
        .isEqualTo(Matrix.circulant(field, 14, 11, 13, 9));
  }

  @Test
  void aCompanionMatrixNegatesTheCoefficients() {
    Field field = Field.prime(7);
    assertThat(Matrix.companion(field, 2, 3))
        .isEqualTo(Matrix.of(field, new long[] {0, 1}, new long[] {5, 4}));
  }
}
