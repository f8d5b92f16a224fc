/** The commands that analyse a design or an S-box. */
@NullMarked
package dev.widetrail.cli.security;

import org.jspecify.annotations.NullMarked;
