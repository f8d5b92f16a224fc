package dev.widetrail.benchmarks.internal.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.widetrail.benchmarks.Bench;
import dev.widetrail.benchmarks.Direction;
import dev.widetrail.benchmarks.Fork;
import dev.widetrail.benchmarks.internal.timing.Job;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForksTest {
  @Test
  void aForkTimesAKeyScheduleOfTheUsersOwnOnVectors() {
    Design design =
        Designs.toy().withKeySchedule(8, (d, key) -> new int[d.rounds() + 1][d.cells()]);
    Fork fork = Bench.jmh().time(design, Engine.BITSLICED, Direction.DECRYPT);
    assertThat(fork.samples()).hasSizeGreaterThan(2).allMatch(sample -> sample > 0);
    assertThat(fork.machine().vectorBits()).isGreaterThan(64);
  }

  @ParameterizedTest
  @ValueSource(strings = {"aes-128", "midori-128", "skinny-64-128"})
  void aSnapshotIsTheSameCipherWithTheSameCircuits(String name) throws IOException {
    Design design =
        Designs.load(name)
            .withLayer(
                Construction.parse("recursive --field 0x13 --last-row 4,1,2,2 --power 4").layer());
    Design copy = Snapshot.read(Snapshot.write(design));
    check(copy, design);
    assertThat(copy.layer().recursion()).isEqualTo(design.layer().recursion()).isPresent();
    assertThat(copy.sbox(1).circuit().gates()).isEqualTo(design.sbox(1).circuit().gates());
  }

  @Test
  void theCheckCatchesAWrongEngine() {
    Design toy = Designs.toy();
    assertThatThrownBy(() -> check(toy.withRounds(7), toy)).hasMessageContaining("differs");
  }

  private static void check(Design timed, Design reference) {
    Order order =
        new Order(Job.of(reference, Engine.TABLE, Direction.ENCRYPT), new Order.Subject(reference));
    new TimedCipher(order, timed, Workloads.buffer(), Workloads.buffer()).check();
  }
}
