package dev.widetrail.framework.operation;

/**
 * XORs a value into the state: a round key, a tweak, a constant or any sum of them.
 *
 * @param index its place among the design's {@code addedKeys}
 */
public record KeyAddition(int index) implements Operation {}
