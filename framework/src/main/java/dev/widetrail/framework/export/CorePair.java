package dev.widetrail.framework.export;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Sets;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.export.Hardware.Synthesis;
import dev.widetrail.framework.internal.datapath.Datapath;
import dev.widetrail.framework.internal.datapath.GateCount;
import dev.widetrail.framework.internal.datapath.Netlists;
import dev.widetrail.framework.internal.verilog.VerilogSource;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** The two circuits behind a {@link Hardware}: for encryption alone, and with decryption. */
final class CorePair {
  private final Set<CircuitOption> options = EnumSet.noneOf(CircuitOption.class);
  private final Netlists netlists;
  private final Datapath encrypting;
  private final Datapath both;

  CorePair(Design design, CircuitOption... wanted) {
    Collections.addAll(options, wanted);
    boolean unrolled = options.contains(CircuitOption.UNROLLED);
    boolean serial = options.contains(CircuitOption.SERIAL);
    checkArgument(!unrolled || !serial, "a circuit cannot be both unrolled and serial");
    this.netlists = new Netlists(design, options.contains(CircuitOption.SHALLOW));
    this.encrypting =
        unrolled ? Datapath.unrolled(design, false) : Datapath.roundBased(design, false, serial);
    this.both =
        unrolled ? Datapath.unrolled(design, true) : Datapath.roundBased(design, true, serial);
    if (!encrypting.isSerial()) {
      options.remove(CircuitOption.SERIAL);
    }
  }

  Hardware counted() {
    OptionalDouble none = OptionalDouble.empty();
    return hardware(core(encrypting, none, none), core(both, none, none), Optional.empty());
  }

  Hardware synthesised(Yosys yosys, CellLibrary library, Duration limit) {
    Yosys.Outcome outcome = yosys.map(List.of(source(encrypting), source(both)), library, limit);
    return hardware(
        core(encrypting, outcome.circuits().get(0)),
        core(both, outcome.circuits().get(1)),
        Optional.of(new Synthesis(outcome.version(), library)));
  }

  private Yosys.Source source(Datapath datapath) {
    return new Yosys.Source(
        VerilogSource.coreName(datapath), VerilogSource.core(datapath, netlists));
  }

  private Core core(Datapath datapath, Yosys.Mapped mapped) {
    return core(
        datapath, OptionalDouble.of(mapped.gateEquivalents()), OptionalDouble.of(mapped.delay()));
  }

  private Core core(Datapath datapath, OptionalDouble area, OptionalDouble delay) {
    GateCount count = new GateCount(datapath, netlists);
    return new Core(count.gates(), count.depth(), area, delay);
  }

  private Hardware hardware(Core encryption, Core withDecryption, Optional<Synthesis> synthesis) {
    return new Hardware(
        Sets.immutableEnumSet(options),
        encrypting.cycles(),
        encrypting.flipFlops(),
        encryption,
        withDecryption,
        synthesis);
  }
}
