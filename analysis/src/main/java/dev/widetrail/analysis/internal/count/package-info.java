/** Counts the active S-boxes of a whole design, by whichever method its rounds allow. */
@NullMarked
package dev.widetrail.analysis.internal.count;

import org.jspecify.annotations.NullMarked;
