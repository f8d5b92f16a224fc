package dev.widetrail.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.widetrail.benchmarks.Machine;
import dev.widetrail.benchmarks.Speed;
import dev.widetrail.benchmarks.Throughput;

/** Speeds and machines, as JSON and as text. */
final class SpeedView {
  static final String UNSTEADY_NOTE = "? marks a run that never became steady; do not rely on it.";

  private SpeedView() {}

  static ObjectNode json(Machine machine) {
    return Json.object()
        .put("jvm", machine.jvm())
        .put("cpu", machine.cpu())
        .put("vectorBits", machine.vectorBits());
  }

  static ObjectNode baselineJson(Speed speed) {
    return Json.object().put("name", "AESEngine").setAll(json(speed));
  }

  static ObjectNode json(Throughput throughput) {
    ObjectNode json = Json.object();
    json.set("table", json(throughput.table()));
    return json.set("bitsliced", json(throughput.bitsliced()));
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
        .put("forks", speed.forks())
        .put("steady", speed.steady());
  }

  /** Such as {@code 1204±17}. The error is rounded up, so that it never shows as zero. */
  static String text(Speed speed) {
    int decimals = speed.mbPerSecond() < 10 ? 2 : speed.mbPerSecond() < 100 ? 1 : 0;
    double scale = Math.pow(10, decimals);
    String number = "%." + decimals + "f";
    return (number + "±" + number + (speed.steady() ? "" : "?"))
        .formatted(speed.mbPerSecond(), Math.ceil(speed.error() * scale) / scale);
  }

  static String text(Machine machine) {
    String words =
        machine.vectorBits() == Long.SIZE
            ? "long words, because the Vector API was missing or no faster"
            : machine.vectorBits() + "-bit vectors";
    return "%s; %s; bitsliced on %s".formatted(machine.cpu(), machine.jvm(), words);
  }
}
