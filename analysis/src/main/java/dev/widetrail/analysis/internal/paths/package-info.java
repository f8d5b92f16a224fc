/** Exact bounds by shortest paths, for states whose patterns fit in memory. */
@NullMarked
package dev.widetrail.analysis.internal.paths;

import org.jspecify.annotations.NullMarked;
