/** Trails of actual differences and masks, which a design that moves single bits needs. */
@NullMarked
package dev.widetrail.analysis.internal.values;

import org.jspecify.annotations.NullMarked;
