package dev.widetrail.framework.export;

import com.google.common.collect.ImmutableMap;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.c.CheckSource;
import dev.widetrail.framework.internal.c.CipherSource;
import dev.widetrail.framework.internal.export.Sample;
import dev.widetrail.framework.internal.verilog.VerilogSource;
import java.util.List;

/**
 * A whole cipher as source files, by name, with a test on vectors from the reference engine. A
 * design with an {@linkplain Design#hasOpaqueSchedule opaque schedule} takes its round keys as its
 * key. Every method refuses a design whose block, key or tweak is not whole bytes.
 */
public final class Export {
  private Export() {}

  /** {@code cipher.h}, {@code cipher.c} and {@code test.c}, for GCC or Clang. */
  public static ImmutableMap<String, String> c(Design design) {
    List<Sample> samples = Sample.of(design);
    CipherSource cipher = new CipherSource(design);
    return ImmutableMap.of(
        "cipher.h", cipher.header(),
        "cipher.c", cipher.source(),
        "test.c", CheckSource.of(design, samples));
  }

  /** {@code cipher.v}, with round-based and unrolled modules, and the test bench {@code test.v}. */
  public static ImmutableMap<String, String> verilog(Design design) {
    return verilog(design, false);
  }

  /**
   * As {@link #verilog}, but the round-based modules take a cycle for each step of a recursive
   * layer.
   *
   * @throws IllegalArgumentException if the design has no such layer
   */
  public static ImmutableMap<String, String> serialVerilog(Design design) {
    return verilog(design, true);
  }

  private static ImmutableMap<String, String> verilog(Design design, boolean serial) {
    List<Sample> samples = Sample.of(design);
    VerilogSource source = new VerilogSource(design, serial);
    return ImmutableMap.of("cipher.v", source.cipher(), "test.v", source.test(samples));
  }
}
