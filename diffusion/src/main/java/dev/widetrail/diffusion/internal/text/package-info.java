/** Reads matrices as people paste them, and writes matrix files. Not API. */
@NullMarked
package dev.widetrail.diffusion.internal.text;

import org.jspecify.annotations.NullMarked;
