/** Times jobs in a JVM that JMH forks: the parent's side, and the fork's. Not API. */
@NullMarked
package dev.widetrail.benchmarks.internal.jmh;

import org.jspecify.annotations.NullMarked;
