/**
 * The bitsliced engine: the S-box and the layer as separate Boolean circuits, over many blocks at
 * once ({@code Batch}) or over the cells of one block ({@code SingleBlock}). Not API.
 */
@NullMarked
package dev.widetrail.framework.internal.bitsliced;

import org.jspecify.annotations.NullMarked;
