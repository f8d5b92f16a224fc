/**
 * What a substitution-permutation network is, and how to run one. <strong>These ciphers are for
 * research. Never protect real data with them.</strong>
 *
 * <pre>{@code
 * MultiBlockCipher cipher = design.withRounds(12).newCipher(Engine.TABLE);
 * cipher.init(true, new KeyParameter(key));
 * cipher.processBlocks(in, 0, blocks, out, 0);
 * }</pre>
 *
 * <p>A {@link dev.widetrail.framework.Design} describes the cipher, and is immutable. An {@link
 * dev.widetrail.framework.Engine} turns it into a Bouncy Castle block cipher, which is for one
 * thread.
 */
@NullMarked
package dev.widetrail.framework;

import org.jspecify.annotations.NullMarked;
