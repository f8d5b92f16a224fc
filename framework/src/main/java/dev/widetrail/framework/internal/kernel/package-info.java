/**
 * A small compiler from straight-line word programs to JVM methods, on {@code long} words or on
 * Vector API lanes, and to C. It knows what the JIT needs of such code, and nothing of ciphers. Not
 * API.
 */
@NullMarked
package dev.widetrail.framework.internal.kernel;

import org.jspecify.annotations.NullMarked;
