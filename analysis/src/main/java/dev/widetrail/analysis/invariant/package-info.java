/**
 * Whether a design's linear map and round constants rule out invariant attacks. {@link
 * dev.widetrail.analysis.invariant.Invariants} is the way in.
 */
@NullMarked
package dev.widetrail.analysis.invariant;

import org.jspecify.annotations.NullMarked;
