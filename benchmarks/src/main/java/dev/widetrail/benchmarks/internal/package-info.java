/**
 * The JMH benchmarks, and the programs that print the documented figures. Not API: anything here
 * may change in any release.
 */
@NullMarked
package dev.widetrail.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
