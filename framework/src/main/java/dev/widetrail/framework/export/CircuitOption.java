package dev.widetrail.framework.export;

/** A departure from the usual circuit: one round a cycle, with the fewest gates that we find. */
public enum CircuitOption {
  /** The whole cipher as one block of logic, with no clock. */
  UNROLLED,
  /** A recursive layer takes a cycle for each of its steps. */
  SERIAL,
  /** Each layer has the least depth that it can have, usually at the price of more gates. */
  SHALLOW
}
