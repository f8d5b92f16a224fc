/**
 * What every family of constructions works with: its parameters, their text, points and
 * polynomials.
 */
@NullMarked
package dev.widetrail.diffusion.construct.internal;

import org.jspecify.annotations.NullMarked;
