package dev.widetrail.cli.cipher;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import dev.widetrail.ciphers.TestVector;
import dev.widetrail.ciphers.VectorCheck;
import dev.widetrail.ciphers.VectorCheck.Failure;
import dev.widetrail.cli.io.Json;
import dev.widetrail.framework.Design;
import java.util.List;
import java.util.Locale;

/** Test vectors, and the check of a file of them, as JSON and as text. */
final class VectorsView {
  private static final int FAILURES_SHOWN = 5;

  private VectorsView() {}

  static ObjectNode json(Design design, List<TestVector> vectors, boolean withSteps) {
    ObjectNode json = Json.object().put("design", design.name());
    ArrayNode list = json.putArray("vectors");
    for (TestVector vector : vectors) {
      ObjectNode entry =
          list.addObject()
              .put("key", vector.key())
              .put("plaintext", vector.plaintext())
              .put("ciphertext", vector.ciphertext());
      if (!vector.tweak().isEmpty()) {
        entry.put("tweak", vector.tweak());
      }
      if (withSteps) {
        ArrayNode steps = entry.putArray("steps");
        for (TestVector.Step step : vector.steps(design)) {
          steps
              .addObject()
              .put("round", step.round())
              .put("kind", word(step.kind()))
              .put("value", step.value());
        }
      }
    }
    return json;
  }

  static ObjectNode json(Design design, List<EngineName> engines, VectorCheck check) {
    ObjectNode json = Json.object().put("design", design.name());
    json.put("passed", check.passed()).put("failed", check.failed());
    json.set("engines", Json.array(Lists.transform(engines, VectorsView::word)));
    ArrayNode failures = json.putArray("failures");
    for (Failure failure : check.failures()) {
      failures
          .addObject()
          .put("line", failure.line())
          .put("engine", engine(failure, engines))
          .put("direction", direction(failure))
          .put("expected", failure.expected())
          .put("actual", failure.actual());
    }
    return json;
  }

  static String text(Design design, List<EngineName> engines, VectorCheck check) {
    StringBuilder text = new StringBuilder();
    for (Failure failure : check.failures().stream().limit(FAILURES_SHOWN).toList()) {
      text.append("line " + failure.line() + ": " + direction(failure));
      text.append(" on the " + engine(failure, engines) + " engine\n");
      text.append("  expected  " + failure.expected() + "\n  actual    " + failure.actual() + "\n");
    }
    if (check.failed() > FAILURES_SHOWN) {
      text.append("and " + (check.failed() - FAILURES_SHOWN) + " more, which --json lists\n");
    }
    return text
        + "%s passed, %s failed (%s, both directions, engines %s)"
            .formatted(
                check.passed(),
                check.failed(),
                design.name(),
                String.join(", ", Lists.transform(engines, VectorsView::word)));
  }

  private static String engine(Failure failure, List<EngineName> engines) {
    return word(
        engines.stream().filter(each -> each.kind == failure.engine()).findFirst().orElseThrow());
  }

  private static String direction(Failure failure) {
    return failure.encrypting() ? "encrypt" : "decrypt";
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
