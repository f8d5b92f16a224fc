package dev.widetrail.diffusion.internal.branch;

/**
 * Asks for a set of at most {@code weight} cells, at most {@code inputs} of them input cells, that
 * holds {@code dimension} independent words. The answer is the input of one of those words.
 */
record BranchQuestion(int weight, int inputs, int dimension) {}
