/** JMH benchmarks, and the comparison that joins their figures to the analysis. */
open module dev.widetrail.benchmarks {
  requires transitive dev.widetrail.analysis;
  requires transitive dev.widetrail.ciphers;
  requires commons.math3;
  requires jdk.management;
  requires jmh.core;

  exports dev.widetrail.benchmarks;
}
