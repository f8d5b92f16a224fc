/** The commands that leave Java: a cipher as C or Verilog, and its cost in hardware. */
@NullMarked
package dev.widetrail.cli.hardware;

import org.jspecify.annotations.NullMarked;
