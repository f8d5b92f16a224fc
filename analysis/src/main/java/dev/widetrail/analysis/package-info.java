/**
 * Active S-boxes and trails of a design, and the properties of S-boxes.
 *
 * <pre>{@code
 * TrailAnalysis.of(aes).differential().byMatrix(4);   // 25
 * }</pre>
 *
 * <p>A <em>trail</em> follows a difference, or a linear mask, through the rounds, and an S-box is
 * <em>active</em> where that is not zero. A bound <em>by branch</em> holds for every layer of the
 * same branch number; one <em>by matrix</em> holds for this very layer, and can be higher. A bound
 * is <em>attained</em> if a trail with that few active S-boxes is known. Results are immutable; an
 * analysis remembers its work, and is for one thread.
 */
@NullMarked
package dev.widetrail.analysis;

import org.jspecify.annotations.NullMarked;
