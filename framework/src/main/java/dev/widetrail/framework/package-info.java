/**
 * What a substitution-permutation network is, and how to run one. A {@link
 * dev.widetrail.framework.Design} describes the cipher; an {@link dev.widetrail.framework.Engine}
 * turns it into a Bouncy Castle block cipher.
 */
@NullMarked
package dev.widetrail.framework;

import org.jspecify.annotations.NullMarked;
