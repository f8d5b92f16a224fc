/** Finds the family and the parameters that a request leaves out, or proves that there are none. */
@NullMarked
package dev.widetrail.diffusion.construct.internal.finder;

import org.jspecify.annotations.NullMarked;
