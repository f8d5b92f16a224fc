/** A model as an integer program, for CP-SAT or as a file for another solver. */
@NullMarked
package dev.widetrail.analysis.internal.solver;

import org.jspecify.annotations.NullMarked;
