/** Reads design files, of both formats. */
@NullMarked
package dev.widetrail.ciphers.internal.file;

import org.jspecify.annotations.NullMarked;
