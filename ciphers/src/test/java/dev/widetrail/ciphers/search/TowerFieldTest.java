package dev.widetrail.ciphers.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.ciphers.Sboxes;
import dev.widetrail.ciphers.search.TowerField.Basis;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TowerFieldTest {
  private static final Sbox AES = Sboxes.named("aes");

  @Test
  void derivesAes() {
    check(TowerField.invertingFirst(AES), AES, new Random(1));
  }

  @Test
  void derivesTheInverseOfAes() {
    check(TowerField.invertingLast(AES.inverse()), AES.inverse(), new Random(2));
  }

  private static void check(TowerField tower, Sbox sbox, Random random) {
    List<Basis> bases = TowerField.bases();
    for (int trial = 0; trial < 2; trial++) {
      SboxCircuit circuit = tower.derive(bases.get(random.nextInt(bases.size())), random);
      assertThat(IntStream.range(0, 256).map(circuit::apply).toArray()).isEqualTo(sbox.table());
      assertThat(circuit.size()).isLessThan(125);
    }
  }
}
