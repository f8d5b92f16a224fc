package dev.widetrail.cli.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.widetrail.benchmarks.Machine;
import dev.widetrail.benchmarks.Ratio;
import dev.widetrail.benchmarks.Speed;
import dev.widetrail.benchmarks.Throughput;
import dev.widetrail.cli.io.Json;
import dev.widetrail.framework.NativeEngine;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Speeds and machines, as JSON and as text. */
public final class SpeedView {
  static final String LEVEL = "%.0f%%".formatted(100 * Speed.CONFIDENCE);

  private SpeedView() {}

  public static ObjectNode json(Machine machine) {
    return Json.object()
        .put("jvm", machine.jvm())
        .put("cpu", machine.cpu())
        .put("vectorBits", machine.vectorBits());
  }

  public static ObjectNode baselineJson(Speed speed) {
    return Json.object().put("name", "AESEngine").setAll(json(speed));
  }

  public static ObjectNode json(Throughput throughput, Optional<Throughput.Speeds> inC) {
    ObjectNode json = Json.object();
    json.set("table", json(throughput.table()));
    json.set("bitsliced", json(throughput.bitsliced()));
    inC.ifPresent(
        speeds -> json.set("native", json(speeds).put("compiler", NativeEngine.compiler())));
    return json;
  }

  public static String compiler() {
    return "Native is the bitsliced engine as C: " + NativeEngine.compiler();
  }

  private static ObjectNode json(Throughput.Speeds speeds) {
    ObjectNode json = Json.object();
    json.set("encrypt", json(speeds.encrypt()));
    return json.set("decrypt", json(speeds.decrypt()));
  }

  private static ObjectNode json(Speed speed) {
    return Json.object()
        .put("mbPerSecond", speed.mbPerSecond())
        .put("error", speed.error())
        .put("errorCovers", covers(speed.hasInterval()))
        .put("forks", speed.forks())
        .put("steady", speed.steady());
  }

  public static ObjectNode json(Ratio ratio) {
    return Json.object()
        .put("ratio", ratio.value())
        .put("error", ratio.error())
        .put("errorCovers", covers(ratio.hasInterval()))
        .put("forks", ratio.forks());
  }

  private static String covers(boolean hasInterval) {
    return hasInterval ? "forks" : "samples";
  }

  /** Such as {@code 1204±17}. */
  public static String text(Speed speed) {
    int decimals = speed.mbPerSecond() < 10 ? 2 : speed.mbPerSecond() < 100 ? 1 : 0;
    return text(speed.mbPerSecond(), speed.error(), speed.hasInterval(), decimals)
        + (speed.steady() ? "" : "?");
  }

  public static String text(Ratio ratio) {
    return text(ratio.value(), ratio.error(), ratio.hasInterval() && ratio.error() > 0, 3);
  }

  /** The error is rounded up, so that it never shows as zero. */
  private static String text(double value, double error, boolean withError, int decimals) {
    double scale = Math.pow(10, decimals);
    String number = "%." + decimals + "f";
    return number.formatted(value)
        + (withError ? "±" + number.formatted(Math.ceil(error * scale) / scale) : "");
  }

  /** What the marks on these speeds mean, and why any has no interval. */
  public static List<String> key(Collection<Speed> speeds) {
    List<String> lines = new ArrayList<>();
    if (speeds.stream().anyMatch(Speed::hasInterval)) {
      lines.add("± is a %s interval, from the spread between forks.".formatted(LEVEL));
    }
    if (!speeds.stream().allMatch(Speed::hasInterval)) {
      lines.add(
          "A figure without ± rests on fewer than three steady forks, which say too little of how the JIT varies to give an interval.");
    }
    if (!speeds.stream().allMatch(Speed::steady)) {
      lines.add("? marks a run that never became steady; do not rely on it.");
    }
    return lines;
  }

  public static String text(Machine machine) {
    String words =
        machine.vectorBits() == Long.SIZE
            ? "long words, because the Vector API was missing or no faster"
            : machine.vectorBits() + "-bit vectors";
    return "%s; %s; bitsliced on %s".formatted(machine.cpu(), machine.jvm(), words);
  }
}
