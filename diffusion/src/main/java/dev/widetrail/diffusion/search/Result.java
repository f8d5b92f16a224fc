package dev.widetrail.diffusion.search;

import dev.widetrail.diffusion.construct.Construction;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * An invertible layer of the class asked for.
 *
 * @param xors the gates of {@code XorCircuit.of} for one column, at the query's cell width
 * @param score present if the search had a {@link Scorer}
 * @param gatesPerBlock at the score's matched rounds, if it has any
 */
public record Result(
    Construction construction,
    int xors,
    Optional<Scorer.Score> score,
    OptionalLong gatesPerBlock) {}
