/** Shares the time of an analysis among its methods, each of which has a package below this one. */
@NullMarked
package dev.widetrail.analysis.internal;

import org.jspecify.annotations.NullMarked;
