package dev.widetrail.diffusion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Discrete logarithms in a field of up to 2^32 elements: Pohlig and Hellman's descent through the
 * prime factors of q - 1, with baby steps and giant steps for each.
 */
final class Logarithms {
  private static final int MAX_BABY_STEPS = 1 << 18;

  private final Field field;
  private final long base;
  private final long units;
  private final List<Long> primes;
  private final boolean primitive;
  private final Map<Long, Map<Long, Integer>> babySteps = new ConcurrentHashMap<>();

  Logarithms(Field field, long base) {
    long units = field.size() - 1;
    this.field = field;
    this.base = base;
    this.units = units;
    this.primes = primeFactors(units);
    this.primitive = primes.stream().allMatch(prime -> field.power(base, units / prime) != 1);
  }

  /** The prime factors, each as often as it divides. */
  static List<Long> primeFactors(long number) {
    List<Long> factors = new ArrayList<>();
    long rest = number;
    for (long divisor = 2; divisor * divisor <= rest; divisor++) {
      for (; rest % divisor == 0; rest /= divisor) {
        factors.add(divisor);
      }
    }
    if (rest > 1) {
      factors.add(rest);
    }
    return factors;
  }

  boolean isBasePrimitive() {
    return primitive;
  }

  long of(long x) {
    long log = 0;
    long known = 1;
    for (long prime : primes) {
      long rest = field.multiply(x, field.power(base, units - log));
      log += known * inSubgroup(field.power(rest, units / known / prime), prime);
      known *= prime;
    }
    return log;
  }

  private long inSubgroup(long x, long prime) {
    long root = field.power(base, units / prime);
    Map<Long, Integer> steps = babySteps.computeIfAbsent(prime, order -> powers(root, order));
    long giantStep = field.power(root, prime - steps.size());
    long rest = x;
    for (long log = 0; ; log += steps.size(), rest = field.multiply(rest, giantStep)) {
      Integer step = steps.get(rest);
      if (step != null) {
        return log + step;
      }
    }
  }

  private Map<Long, Integer> powers(long root, long order) {
    Map<Long, Integer> exponents = new HashMap<>();
    long power = 1;
    for (int e = 0; e < Math.min(order, MAX_BABY_STEPS); e++) {
      exponents.put(power, e);
      power = field.multiply(power, root);
    }
    return exponents;
  }
}
