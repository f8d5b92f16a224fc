/** The arithmetic behind a design, and the one door from a design to its engines. */
@NullMarked
package dev.widetrail.framework.internal;

import org.jspecify.annotations.NullMarked;
