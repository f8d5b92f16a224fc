package dev.widetrail.framework.export;

import com.google.common.collect.ImmutableMap;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.c.CheckSource;
import dev.widetrail.framework.internal.c.CipherSource;
import dev.widetrail.framework.internal.datapath.Netlists;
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

  /**
   * {@code cipher.v}, which always has both round-based and unrolled modules, and the test bench
   * {@code test.v}.
   *
   * @throws IllegalArgumentException if it is to be serial, but the design has no recursive layer
   */
  public static ImmutableMap<String, String> verilog(Design design, CircuitOption... options) {
    List<Sample> samples = Sample.of(design);
    List<CircuitOption> chosen = List.of(options);
    VerilogSource source =
        new VerilogSource(
            design,
            new Netlists(design, chosen.contains(CircuitOption.SHALLOW)),
            chosen.contains(CircuitOption.SERIAL));
    return ImmutableMap.of("cipher.v", source.cipher(), "test.v", source.test(samples));
  }
}
