/**
 * The native engine: the bitsliced kernels as C, compiled by the machine's compiler and called
 * through JNI. Not API.
 */
@NullMarked
package dev.widetrail.framework.internal.cc;

import org.jspecify.annotations.NullMarked;
