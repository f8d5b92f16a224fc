package dev.widetrail.framework.internal.synthesis;

/**
 * A gate of a {@link Network}: the XOR or AND of two literals, perhaps inverted. A literal is twice
 * a node's number, plus one for that node's complement.
 */
record NetworkNode(boolean xor, int left, int right, boolean inverted) {
  /** The gate's value, given the values of the two nodes that its literals name. */
  long apply(long leftNode, long rightNode) {
    long a = leftNode ^ -(left & 1);
    long b = rightNode ^ -(right & 1);
    return (xor ? a ^ b : a & b) ^ (inverted ? -1 : 0);
  }

  /** Whether this is the same operation on the same operands, in either order. */
  boolean repeats(NetworkNode other) {
    int complements = xor ? 1 : 0;
    return xor == other.xor
        && (Math.min(left, right) | complements)
            == (Math.min(other.left, other.right) | complements)
        && (Math.max(left, right) | complements)
            == (Math.max(other.left, other.right) | complements);
  }
}
