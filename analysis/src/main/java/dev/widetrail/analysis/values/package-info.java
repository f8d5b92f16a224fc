/**
 * The best trails of actual differences and masks. {@link dev.widetrail.analysis.values.BestTrails}
 * is the way in.
 */
@NullMarked
package dev.widetrail.analysis.values;

import org.jspecify.annotations.NullMarked;
