/**
 * Short XOR programs for layers and binary matrices. {@link
 * dev.widetrail.diffusion.circuit.XorCircuit#of} gives the quick, repeatable circuit that engines
 * run, {@link dev.widetrail.diffusion.circuit.XorOptimiser} a shorter one in a given time, and
 * {@link dev.widetrail.diffusion.circuit.CircuitFormat} exports either.
 */
@NullMarked
package dev.widetrail.diffusion.circuit;

import org.jspecify.annotations.NullMarked;
