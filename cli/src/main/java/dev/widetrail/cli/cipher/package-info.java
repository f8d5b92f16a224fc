/** The commands that describe, run and test a design. */
@NullMarked
package dev.widetrail.cli.cipher;

import org.jspecify.annotations.NullMarked;
