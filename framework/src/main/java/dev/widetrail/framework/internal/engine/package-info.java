/** What the engines share: the steps that a design is reduced to, and Bouncy Castle's contract. */
@NullMarked
package dev.widetrail.framework.internal.engine;

import org.jspecify.annotations.NullMarked;
