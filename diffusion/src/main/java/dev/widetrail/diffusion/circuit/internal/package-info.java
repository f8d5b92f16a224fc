/**
 * The heuristics behind XOR circuits. {@link dev.widetrail.diffusion.circuit.internal.Optimiser}
 * runs them on raw rows of bits. Nothing here is kept stable between releases.
 */
@NullMarked
package dev.widetrail.diffusion.circuit.internal;

import org.jspecify.annotations.NullMarked;
