package dev.widetrail.framework.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.lang.ref.WeakReference;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompilerTest {
  private static final Address FROM = new Address(Address.FROM, 0);
  private static final Address TO = new Address(Address.TO, 0);

  /** A call that XORs a constant into a word. */
  private static Call flip(long constant) {
    Kernel kernel = new Kernel("flip");
    kernel.store(TO, kernel.xor(kernel.load(FROM), kernel.constant(constant)));
    return new Call(kernel, TO, 0, FROM);
  }

  private static Compiler compiler() {
    return new Compiler(Words.longs(), 2);
  }

  private static long run(Routine routine, long word) {
    long[] state = {word, 0};
    routine.run(state, new long[0], new byte[0], 0, 1, 0, 0);
    return state[1];
  }

  @Test
  void equalCodeIsOneClass() {
    Routine first = compiler().routine(List.of(flip(6)));
    assertThat(compiler().routine(List.of(flip(6)))).isSameAs(first);
    assertThat(run(first, 3)).isEqualTo(5);
    assertThat(run(compiler().routine(List.of(flip(7))), 3)).isEqualTo(4);
  }

  @Test
  void differentRoutinesShareTheKernelsThatTheyHaveInCommon() {
    Compiler one = compiler();
    Compiler other = compiler();
    one.routine(List.of(flip(10), flip(11)));
    other.routine(List.of(flip(10), flip(12)));
    assertThat(Sets.intersection(one.exercises().keySet(), other.exercises().keySet())).hasSize(1);
  }

  @Test
  void aReplacedKernelIsAFreshClassThatDoesTheSame() {
    Compiler compiler = compiler();
    Routine stuck = compiler.routine(List.of(flip(20)));
    CompiledKernel fresh = Iterables.getOnlyElement(compiler.exercises().keySet()).replace();
    Compiler later = compiler();
    Routine routine = later.routine(List.of(flip(20)));
    assertThat(later.exercises()).containsOnlyKeys(fresh);
    assertThat(routine.getClass()).isNotSameAs(stuck.getClass());
    assertThat(run(routine, 1)).isEqualTo(21);
  }

  @Test
  void codeThatNothingUsesIsUnloaded() {
    List<WeakReference<Object>> code = useOnce();
    for (int i = 0; i < 10 && code.stream().anyMatch(part -> part.get() != null); i++) {
      System.gc();
    }
    assertThat(code).allMatch(part -> part.get() == null);
  }

  private static List<WeakReference<Object>> useOnce() {
    Compiler compiler = compiler();
    Routine routine = compiler.routine(List.of(flip(30)));
    assertThat(run(routine, 0)).isEqualTo(30);
    CompiledKernel kernel = Iterables.getOnlyElement(compiler.exercises().keySet());
    return List.of(new WeakReference<>(routine.getClass()), new WeakReference<>(kernel));
  }
}
