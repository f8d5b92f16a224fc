/**
 * A search of the constructions for cheap layers. The parameters form spaces, which are cut into
 * units of work. Each unit screens its matrices by ever dearer costs, from nothing but the query
 * and its own number, so threads and shards cannot change what a finished search finds.
 */
@NullMarked
package dev.widetrail.diffusion.search;

import org.jspecify.annotations.NullMarked;
