/** Finds Boolean circuits for S-boxes. Not API: anything here may change in any release. */
@NullMarked
package dev.widetrail.framework.internal.synthesis;

import org.jspecify.annotations.NullMarked;
