package dev.widetrail.framework.export;

import java.util.OptionalDouble;

/**
 * The size and the critical path of one circuit.
 *
 * @param gates the two-input gates that the state passes through. NOT counts as none and a
 *     multiplexer as three; flip-flops and control are left out
 * @param depth the most of those gates on one path
 * @param gateEquivalents after synthesis, the area of everything over that of a two-input NAND
 * @param delay after synthesis, the longest path through the logic, in the library's {@linkplain
 *     CellLibrary#delayUnit unit}. It leaves out wires and the flip-flops' own delay
 */
public record Core(long gates, int depth, OptionalDouble gateEquivalents, OptionalDouble delay) {}
