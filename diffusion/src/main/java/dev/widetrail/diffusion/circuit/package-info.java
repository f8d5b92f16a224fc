/** Short XOR programs for layers and binary matrices. */
@NullMarked
package dev.widetrail.diffusion.circuit;

import org.jspecify.annotations.NullMarked;
