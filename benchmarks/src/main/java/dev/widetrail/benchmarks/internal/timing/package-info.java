/** Which jobs go into which forks, and what the forks then show. Not API. */
@NullMarked
package dev.widetrail.benchmarks.internal.timing;

import org.jspecify.annotations.NullMarked;
