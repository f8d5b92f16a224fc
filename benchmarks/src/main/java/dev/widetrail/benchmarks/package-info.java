/**
 * Times designs with JMH, and joins the speeds to the analysis to compare layers at equal bounds.
 *
 * <pre>{@code
 * Comparison comparison = Comparison.of(design, LineUp.standard(design));
 * List<Candidate> fastest = Race.run(comparison).fastest();
 * }</pre>
 *
 * <p>The <em>target</em> is a number of active S-boxes, and a layer's <em>matched rounds</em> are
 * the fewest at which it is proved to reach that. A <em>fork</em> is a JVM that is started for
 * timing alone. Speeds are immutable; a comparison and its candidates are for one thread.
 */
@NullMarked
package dev.widetrail.benchmarks;

import org.jspecify.annotations.NullMarked;
