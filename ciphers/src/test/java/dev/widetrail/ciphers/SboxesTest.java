package dev.widetrail.ciphers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SboxesTest {
  static ImmutableList<String> names() {
    return Sboxes.names();
  }

  @ParameterizedTest
  @CsvSource({
    "aes, 637c777bf26b6fc53001672bfed7ab76",
    "midori-ssb0, 11105150b430f470",
    "midori-ssb1, 888a4bcbacae6fef",
    "midori-ssb2, 44c3474340c0c242",
    "midori-ssb3, 222b2029a2ab262f",
    "skinny-8, 654c6a424b63436b55755a7a53735b7b"
  })
  void definitionsGiveThePublishedEntries(String name, String hex) {
    byte[] first = HexFormat.of().parseHex(hex);
    assertThat(Sboxes.named(name).table())
        .startsWith(IntStream.range(0, first.length).map(x -> first[x] & 0xff).toArray());
  }

  @ParameterizedTest
  @MethodSource("names")
  void circuitsComputeTheTableAndItsInverse(String name) {
    Sbox sbox = Sboxes.named(name);
    SboxCircuit forward = sbox.circuit();
    SboxCircuit inverse = sbox.inverse().circuit();
    for (int x = 0; x < 1 << sbox.bits(); x++) {
      assertThat(forward.apply(x)).isEqualTo(sbox.apply(x));
      assertThat(inverse.apply(sbox.apply(x))).isEqualTo(x);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "aes, 101",
    "present, 13",
    "midori-sb0, 12",
    "midori-ssb2, 28",
    "skinny-4, 8",
    "skinny-8, 16"
  })
  void circuitsAreSmall(String name, int gates) {
    assertThat(Sboxes.named(name).circuit().size()).isLessThanOrEqualTo(gates);
    assertThat(Sboxes.named(name).inverse().circuit().size()).isLessThanOrEqualTo(gates);
  }

  @Test
  void namesIgnoreLetterCase() {
    assertThat(Sboxes.named("LED")).isSameAs(Sboxes.named("Present"));
  }

  @Test
  void anUnknownNameGetsTheNearest() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sboxes.named("skiny8"))
        .withMessageContaining("'skiny8'; did you mean 'skinny-8'?");
  }

  @Test
  void aTypedTableGetsTheStoredCircuits() {
    Sbox aes = Sboxes.named("aes");
    assertThat(Sboxes.of(aes.table())).isSameAs(aes);
    assertThat(Sboxes.of(aes.inverse().table()).circuit()).isSameAs(aes.inverse().circuit());
    assertThat(Sboxes.of(1, 0, 2, 3).table()).containsExactly(1, 0, 2, 3);
  }
}
