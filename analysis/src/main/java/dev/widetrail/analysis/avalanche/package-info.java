/**
 * How evenly a flipped bit spreads through the running cipher. {@link
 * dev.widetrail.analysis.avalanche.Avalanche} is the way in.
 */
@NullMarked
package dev.widetrail.analysis.avalanche;

import org.jspecify.annotations.NullMarked;
