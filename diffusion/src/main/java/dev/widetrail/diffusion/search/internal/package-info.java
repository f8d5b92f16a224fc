/**
 * The work of a search, and its result file. The families list their parameters, and the lists are
 * cut into units. Each unit screens its matrices by ever dearer costs, from nothing but the query
 * and its own number, so threads and shards cannot change what a finished search finds.
 */
@NullMarked
package dev.widetrail.diffusion.search.internal;

import org.jspecify.annotations.NullMarked;
