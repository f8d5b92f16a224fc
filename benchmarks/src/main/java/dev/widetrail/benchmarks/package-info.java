/**
 * Times designs with JMH, and joins the speeds to the analysis to compare layers at equal bounds.
 */
@NullMarked
package dev.widetrail.benchmarks;

import org.jspecify.annotations.NullMarked;
