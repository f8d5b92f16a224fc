/**
 * What a cipher does to its state, one operation at a time. All are immutable plain data.
 *
 * <p>A state is an {@code int[]} of cells, numbered down the columns. Bit j of cell i is bit {@code
 * i * cellBits + j} of the state, and j = 0 is the least significant.
 */
@NullMarked
package dev.widetrail.framework.operation;

import org.jspecify.annotations.NullMarked;
