package dev.widetrail.analysis.related;

import dev.widetrail.analysis.internal.model.KeyedChain;
import java.util.List;

/**
 * Consecutive layers of S-boxes. Stretches that are equal have the same trails, wherever they
 * start.
 *
 * @param added the differences that the schedule can give the cells of its sums, in order
 * @param missesSome whether some difference in the key or the tweak adds nothing here
 */
record Stretch(List<List<KeyedChain.Link>> gaps, CellSpace added, boolean missesSome) {}
