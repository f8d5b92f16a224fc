/** Helpers that the modules share. Not API: anything here may change in any release. */
@NullMarked
package dev.widetrail.diffusion.internal;

import org.jspecify.annotations.NullMarked;
