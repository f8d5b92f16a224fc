/**
 * The families of constructions, one {@link
 * dev.widetrail.diffusion.construct.internal.family.Definition} each, and the ways of choosing
 * points that several of them share.
 */
@NullMarked
package dev.widetrail.diffusion.construct.internal.family;

import org.jspecify.annotations.NullMarked;
