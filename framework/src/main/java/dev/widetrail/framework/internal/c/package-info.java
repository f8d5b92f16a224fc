/** Prints a design as C. Not API. */
@NullMarked
package dev.widetrail.framework.internal.c;

import org.jspecify.annotations.NullMarked;
