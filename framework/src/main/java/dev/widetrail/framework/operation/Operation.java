package dev.widetrail.framework.operation;

/** One thing that a round does. Later releases may add kinds. */
public sealed interface Operation permits StateMap, KeyAddition {}
