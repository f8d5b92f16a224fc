/** Prints a design as Verilog. Not API. */
@NullMarked
package dev.widetrail.framework.internal.verilog;

import org.jspecify.annotations.NullMarked;
