package dev.widetrail.analysis.internal.values;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.LayerRules;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.analysis.internal.model.Transitions;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.Substitution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A design's rounds as the searches walk them: forwards, or backwards through their inverses. */
final class Course {
  private static final int MAX_PATTERN_CELLS = 16;

  /** Each takes about a third of a megabyte. */
  private static final int MAX_TABULATED = 300;

  private record Link(ValueRound round, @Nullable Stretch rest) {}

  /** In the order of walking. Equal rounds are one object. */
  final List<ValueRound> rounds = new ArrayList<>();

  /** The least weight of an active S-box. */
  final double lightest;

  /** What every weight is a multiple of, if they are whole numbers; else 0. */
  final int grain;

  private final Map<Link, Stretch> stretches = new HashMap<>();

  private Course(
      List<Substitution> layers,
      List<Segment> segments,
      Map<Segment, List<Transitions>> transitions,
      Propagation kind,
      DoubleUnaryOperator weightOfChance,
      int cells) {
    Map<Sbox, Ways> known = new HashMap<>();
    Map<List<Object>, ValueRound> made = new HashMap<>();
    for (Substitution layer : layers) {
      // The map after the last layer is never used, and an earlier one lets equal runs be seen.
      Optional<Segment> segment =
          segments.isEmpty()
              ? Optional.empty()
              : Optional.of(segments.get(Math.min(rounds.size(), segments.size() - 1)));
      rounds.add(
          made.computeIfAbsent(
              List.of(layer, segment),
              unused -> {
                Ways[] ways = new Ways[cells];
                Arrays.setAll(
                    ways,
                    cell ->
                        known.computeIfAbsent(
                            layer.sbox(cell), sbox -> new Ways(sbox, kind, weightOfChance)));
                return new ValueRound(
                    ways,
                    segment,
                    segment.map(transitions::get).orElse(List.of()),
                    kind,
                    layer.bits());
              }));
    }
    double[] weights = known.values().stream().flatMapToDouble(Ways::weights).toArray();
    lightest = DoubleStream.of(weights).min().orElseThrow();
    grain =
        DoubleStream.of(weights).allMatch(weight -> weight % 2 == 0)
            ? 2
            : DoubleStream.of(weights).allMatch(weight -> weight % 1 == 0) ? 1 : 0;
  }

  /** The course forwards, and then the one backwards. */
  static List<Course> both(
      Chain chain, Propagation kind, DoubleUnaryOperator weightOfChance, int cells) {
    int width = chain.sboxes().get(0).bits();
    Map<Layer, Transitions> ofLayer = new HashMap<>();
    Map<Segment, Segment> inverses = new HashMap<>();
    Map<Segment, List<Transitions>> onwards = new HashMap<>();
    Map<Segment, List<Transitions>> back = new HashMap<>();
    for (Segment segment : chain.segments().stream().distinct().toList()) {
      inverses.put(segment, segment.inverse());
      if (cells <= MAX_PATTERN_CELLS
          && segment.order() <= Transitions.MAX_TABLE_ORDER
          && (!segment.movesBits() || segment.maps().stream().anyMatch(Mixing.class::isInstance))) {
        List<Transitions> columns =
            segment.layers().stream()
                .map(
                    layer -> ofLayer.computeIfAbsent(layer, unused -> patterns(layer, width, kind)))
                .toList();
        onwards.put(segment, columns);
        back.put(inverses.get(segment), columns.stream().map(Transitions::reversed).toList());
      }
    }
    Map<Substitution, Substitution> undone = new HashMap<>();
    return List.of(
        new Course(chain.sboxes(), chain.segments(), onwards, kind, weightOfChance, cells),
        new Course(
            Lists.reverse(chain.sboxes()).stream()
                .map(layer -> undone.computeIfAbsent(layer, Substitution::inverse))
                .toList(),
            Lists.reverse(chain.segments()).stream().map(inverses::get).toList(),
            back,
            kind,
            weightOfChance,
            cells));
  }

  private static Transitions patterns(Layer layer, int width, Propagation kind) {
    return requireNonNull(LayerRules.of(layer, width, Duration.ZERO).get(kind))
        .byMatrix()
        .orElseThrow();
  }

  /** The number that a layer of the other direction has in this one. */
  int mirror(int layer) {
    return rounds.size() - 1 - layer;
  }

  Stretch stretch(int first, int length) {
    Stretch stretch = null;
    for (int layer = first + length - 1; layer >= first; layer--) {
      boolean room = stretches.size() < MAX_TABULATED;
      stretch =
          stretches.computeIfAbsent(
              new Link(rounds.get(layer), stretch),
              link -> new Stretch(link.round, link.rest, room));
    }
    return requireNonNull(stretch);
  }
}
