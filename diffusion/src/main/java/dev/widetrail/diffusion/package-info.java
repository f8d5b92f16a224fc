/**
 * Finite fields, matrices, and the diffusion layers made of them. Start from {@link
 * dev.widetrail.diffusion.Layer}.
 */
@NullMarked
package dev.widetrail.diffusion;

import org.jspecify.annotations.NullMarked;
