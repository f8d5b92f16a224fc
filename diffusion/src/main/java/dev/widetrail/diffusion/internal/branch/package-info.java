/**
 * Branch numbers, as least weights of the code {(x, A·x)}. Its positions are the n input cells,
 * then the n output cells: the columns of [A | -I]. Not API.
 */
@NullMarked
package dev.widetrail.diffusion.internal.branch;

import org.jspecify.annotations.NullMarked;
