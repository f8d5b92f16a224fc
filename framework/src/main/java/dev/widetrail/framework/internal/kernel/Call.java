package dev.widetrail.framework.internal.kernel;

import java.util.List;

/** A use of a kernel, with a value for each of its parameters in terms of the caller's own. */
public record Call(Kernel kernel, Address to, int key, List<Address> from) {
  public Call(Kernel kernel, Address to, int key, Address from) {
    this(kernel, to, key, List.of(from));
  }
}
