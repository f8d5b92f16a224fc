/**
 * Integral distinguishers and bounds on the algebraic degree, by the division property. {@link
 * dev.widetrail.analysis.integral.Integral} is the way in.
 */
@NullMarked
package dev.widetrail.analysis.integral;

import org.jspecify.annotations.NullMarked;
