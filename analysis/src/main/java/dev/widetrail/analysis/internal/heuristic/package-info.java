/** Finds light trails quickly, and proves nothing. */
@NullMarked
package dev.widetrail.analysis.internal.heuristic;

import org.jspecify.annotations.NullMarked;
