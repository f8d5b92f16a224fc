/**
 * Active S-boxes and trails of a design. {@link dev.widetrail.analysis.TrailAnalysis} is the way
 * in.
 *
 * <p>A {@code Model} says which activity patterns may follow which. A {@code Solver} narrows its
 * {@code Bounds} from both sides, and {@code TrailChecker} checks each trail against the design.
 */
@NullMarked
package dev.widetrail.analysis;

import org.jspecify.annotations.NullMarked;
