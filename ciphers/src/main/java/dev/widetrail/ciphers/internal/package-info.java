/** Helpers that the command line shares. Not API: anything here may change in any release. */
@NullMarked
package dev.widetrail.ciphers.internal;

import org.jspecify.annotations.NullMarked;
