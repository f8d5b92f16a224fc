/** A whole cipher as C or Verilog, and what it costs in hardware. */
@NullMarked
package dev.widetrail.framework.export;

import org.jspecify.annotations.NullMarked;
