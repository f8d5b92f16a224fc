/**
 * Which patterns of active cells may follow which, and the bounds known so far for such a model.
 */
@NullMarked
package dev.widetrail.analysis.internal.model;

import org.jspecify.annotations.NullMarked;
