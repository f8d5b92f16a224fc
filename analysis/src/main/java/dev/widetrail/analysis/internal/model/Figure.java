package dev.widetrail.analysis.internal.model;

/** A proved bound on active S-boxes, and the lightest trail found. */
public record Figure(int proved, Patterns lightest) {}
