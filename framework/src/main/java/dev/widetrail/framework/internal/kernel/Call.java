package dev.widetrail.framework.internal.kernel;

import java.util.List;
import java.util.function.UnaryOperator;

/** A use of a kernel, with a value for each of its parameters in terms of the caller's own. */
public record Call(Kernel kernel, Address to, int key, List<Address> from) {
  public Call(Kernel kernel, Address to, int key, Address from) {
    this(kernel, to, key, List.of(from));
  }

  /** The same call further along the caller's input and output, under the same key. */
  public Call movedBy(int distance) {
    UnaryOperator<Address> move =
        address -> address.base() == Address.ORIGIN ? address : address.plus(distance);
    return new Call(kernel, move.apply(to), key, from.stream().map(move).toList());
  }
}
