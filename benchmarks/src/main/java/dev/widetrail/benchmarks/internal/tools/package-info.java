/** The programs and benchmarks that give the manual's figures. Not API. */
@NullMarked
package dev.widetrail.benchmarks.internal.tools;

import org.jspecify.annotations.NullMarked;
