/** The command that fills the checklist of a security section, and its output in every form. */
@NullMarked
package dev.widetrail.cli.analyse;

import org.jspecify.annotations.NullMarked;
