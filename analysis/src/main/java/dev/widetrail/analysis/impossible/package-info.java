/**
 * Impossible differentials and zero-correlation hulls that hold whatever the S-boxes are. {@link
 * dev.widetrail.analysis.impossible.Impossibility} is the way in.
 */
@NullMarked
package dev.widetrail.analysis.impossible;

import org.jspecify.annotations.NullMarked;
