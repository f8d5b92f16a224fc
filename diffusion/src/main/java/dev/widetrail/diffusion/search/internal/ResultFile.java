package dev.widetrail.diffusion.search.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Streams;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.diffusion.search.Query;
import dev.widetrail.diffusion.search.Result;
import dev.widetrail.diffusion.search.Scorer.Score;
import dev.widetrail.diffusion.search.Scorer.Setting;
import dev.widetrail.diffusion.search.SearchReport;
import dev.widetrail.diffusion.search.SearchReport.Coverage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A report as JSON. Keys that it does not know are ignored, so a writer may add its own. */
public final class ResultFile {
  /** Raise it when the keys change, or the units of work do: such shards no longer add up. */
  private static final int FORMAT = 1;

  private static final String CONSTRUCT = "widetrail construct ";

  private ResultFile() {}

  public static ObjectNode write(SearchReport report) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", FORMAT);
    json.set("search", write(report.query()));
    ArrayNode results = json.putArray("results");
    report.results().forEach(result -> write(result, results.addObject()));
    json.put("examined", report.examined()).put("exhausted", report.exhausted());
    json.put("exact", report.exact());
    Coverage coverage = report.coverage();
    ObjectNode done = json.putObject("coverage").put("shards", coverage.shards());
    coverage.included().forEach(done.putArray("included")::add);
    coverage.cutShort().forEach(done.putArray("cutShort")::add);
    coverage.missing().forEach(done.putArray("missing")::add);
    done.put("merged", coverage.merged()).put("unitsDone", coverage.unitsDone());
    done.put("units", coverage.units() == Long.MAX_VALUE ? null : Long.valueOf(coverage.units()));
    return json;
  }

  private static ObjectNode write(Query query) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("field", query.field().toString()).put("order", query.order());
    json.put("class", query.matrixClass().toString());
    json.put("involutory", query.involutory()).put("serial", query.serial());
    json.put("family", query.family().map(Family::toString).orElse(null)).putNull("skip");
    query.skip().ifPresent(set -> Arrays.stream(set.skipped()).forEach(json.putArray("skip")::add));
    json.put("seed", query.seed()).put("top", query.top()).put("width", query.cellBits());
    Optional<Setting> design = query.design();
    json.put("design", design.map(Setting::name).orElse(null));
    json.put("rounds", design.map(Setting::rounds).orElse(null));
    json.put("target", design.map(Setting::target).orElse(null));
    return json.put("fingerprint", design.map(Setting::fingerprint).orElse(null));
  }

  private static void write(Result result, ObjectNode json) {
    json.put("command", CONSTRUCT + result.construction().arguments()).put("xors", result.xors());
    if (result.score().isPresent()) {
      Score score = result.score().get();
      json.put("activeSboxes", score.activeSboxes()).putNull("matchedRounds");
      json.putNull("gatesPerBlock").put("exact", score.exact());
      score.matchedRounds().ifPresent(rounds -> json.put("matchedRounds", rounds));
      result.gatesPerBlock().ifPresent(gates -> json.put("gatesPerBlock", gates));
    }
  }

  /** What keeps two reports from being shards of one search, in the words of the file. */
  public static List<String> differences(SearchReport one, SearchReport other) {
    ObjectNode expected = write(other.query()).put("shards", other.coverage().shards());
    List<String> differences = new ArrayList<>();
    write(one.query())
        .put("shards", one.coverage().shards())
        .forEachEntry(
            (key, value) -> {
              if (!value.equals(expected.get(key))) {
                differences.add("it has %s %s, not %s".formatted(key, value, expected.get(key)));
              }
            });
    return differences;
  }

  public static SearchReport read(String text, String source) {
    try {
      return read(
          new ObjectMapper()
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
              .readTree(text));
    } catch (JsonProcessingException e) {
      String key = e.getOriginalMessage().replaceFirst("^Duplicate field ", "");
      throw unreadable(
          source,
          key.equals(e.getOriginalMessage())
              ? "it is cut short, or not one JSON object"
              : "line %s has the key %s a second time".formatted(e.getLocation().getLineNr(), key),
          e);
    } catch (IllegalArgumentException e) {
      throw unreadable(source, String.valueOf(e.getMessage()), e);
    }
  }

  private static IllegalArgumentException unreadable(String source, String why, Exception cause) {
    return new IllegalArgumentException(
        "%s is not a result file of search --json or --output: %s".formatted(source, why), cause);
  }

  private static SearchReport read(JsonNode json) {
    checkArgument(!json.isMissingNode(), "it is empty, as if its shard was cut short");
    int format = count(json, "format");
    checkArgument(format == FORMAT, "it has format %s, and this version reads %s", format, FORMAT);
    Query query = query(get(json, "search", JsonNode::isObject));
    JsonNode done = get(json, "coverage", JsonNode::isObject);
    return new SearchReport(
        query,
        list(json, "results")
            .map(result -> result(result, query.design().isPresent()))
            .collect(ImmutableList.toImmutableList()),
        number(json, "examined"),
        flag(json, "exact"),
        new Coverage(
            count(done, "shards"),
            shards(done, "included"),
            shards(done, "cutShort"),
            flag(done, "merged"),
            number(done, "unitsDone"),
            done.hasNonNull("units") ? number(done, "units") : Long.MAX_VALUE));
  }

  private static Query query(JsonNode json) {
    int order = count(json, "order");
    String matrixClass = text(json, "class");
    return new Query(
        Field.parse(text(json, "field")),
        order,
        Stream.of(MatrixClass.values())
            .filter(known -> known.toString().equals(matrixClass))
            .findAny()
            .orElse(MatrixClass.NONE),
        flag(json, "involutory"),
        flag(json, "serial"),
        given(json, "family").map(key -> Family.parse(text(json, key))),
        given(json, "skip")
            .map(key -> SkipSet.of(order, list(json, key).mapToLong(JsonNode::asLong).toArray())),
        number(json, "seed"),
        count(json, "top"),
        given(json, "design")
            .map(
                key ->
                    new Setting(
                        text(json, key),
                        count(json, "width"),
                        count(json, "rounds"),
                        count(json, "target"),
                        text(json, "fingerprint"))));
  }

  private static Result result(JsonNode json, boolean scored) {
    String command = text(json, "command");
    checkArgument(command.startsWith(CONSTRUCT), "'%s' is no construct command", command);
    boolean matched = scored && json.hasNonNull("matchedRounds");
    OptionalInt rounds =
        matched ? OptionalInt.of(count(json, "matchedRounds")) : OptionalInt.empty();
    return new Result(
        Construction.parse(command.substring(CONSTRUCT.length())),
        count(json, "xors"),
        scored
            ? Optional.of(new Score(count(json, "activeSboxes"), rounds, flag(json, "exact")))
            : Optional.empty(),
        matched ? OptionalLong.of(number(json, "gatesPerBlock")) : OptionalLong.empty());
  }

  private static ImmutableSortedSet<Integer> shards(JsonNode json, String key) {
    return ImmutableSortedSet.copyOf(list(json, key).map(JsonNode::asInt).toList());
  }

  private static Optional<String> given(JsonNode json, String key) {
    return Optional.of(key).filter(json::hasNonNull);
  }

  private static Stream<JsonNode> list(JsonNode json, String key) {
    return Streams.stream(get(json, key, JsonNode::isArray));
  }

  private static String text(JsonNode json, String key) {
    return get(json, key, JsonNode::isTextual).textValue();
  }

  private static boolean flag(JsonNode json, String key) {
    return get(json, key, JsonNode::isBoolean).booleanValue();
  }

  private static int count(JsonNode json, String key) {
    return get(json, key, value -> value.isInt() && value.intValue() >= 0).intValue();
  }

  private static long number(JsonNode json, String key) {
    return get(json, key, value -> value.isInt() || value.isLong()).longValue();
  }

  private static JsonNode get(JsonNode json, String key, Predicate<JsonNode> isSound) {
    checkArgument(isSound.test(json.path(key)), "\"%s\" is missing or of the wrong kind", key);
    return json.path(key);
  }
}
