/** The search for trails of actual differences and masks. */
@NullMarked
package dev.widetrail.analysis.internal.values;

import org.jspecify.annotations.NullMarked;
