/**
 * Finite fields, matrices, and the diffusion layers made of them.
 *
 * <pre>{@code
 * Layer layer = Layers.load("circ(2,3,1,1)", ReadOptions.NONE.withField(Field.parse("0x11b")));
 * Classification.of(layer).differentialBranch();   // 5
 * }</pre>
 *
 * <p>A <em>layer</em> maps a column x of n cells to A·x; n is its <em>order</em>. Its <em>branch
 * number</em> is the least count of nonzero cells in x and A·x together, for x other than zero: the
 * differential one for A, and the linear one for its transpose. A layer is <em>MDS</em> if both are
 * n + 1, and <em>near-MDS</em> (NMDS) if both are n. Every type here is immutable, and safe to
 * share between threads.
 */
@NullMarked
package dev.widetrail.diffusion;

import org.jspecify.annotations.NullMarked;
