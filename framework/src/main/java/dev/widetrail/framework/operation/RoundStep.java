package dev.widetrail.framework.operation;

/**
 * An operation, and the round that it belongs to. Round 0 is what comes before the first; what
 * comes after the last belongs to the last. A round has one {@link Substitution} at most.
 */
public record RoundStep(int round, Operation operation) {}
