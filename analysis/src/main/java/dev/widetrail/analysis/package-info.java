/** Active S-boxes and trails of a design. */
@NullMarked
package dev.widetrail.analysis;

import org.jspecify.annotations.NullMarked;
