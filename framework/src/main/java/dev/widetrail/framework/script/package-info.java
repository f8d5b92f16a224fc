/**
 * A cipher's rounds and key schedule as lines of text, in the notation of design files. Start from
 * {@link dev.widetrail.framework.script.Script}.
 *
 * <p>Conditions depend on counters alone, so a script unrolls to a straight line. Its registers are
 * followed bit by bit as sums of key bits, and what is left to do under a real key is recorded as a
 * {@link dev.widetrail.framework.script.KeyProgram}.
 */
@NullMarked
package dev.widetrail.framework.script;

import org.jspecify.annotations.NullMarked;
