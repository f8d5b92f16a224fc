/** The commands that time designs. */
@NullMarked
package dev.widetrail.cli.compare;

import org.jspecify.annotations.NullMarked;
