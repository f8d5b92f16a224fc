/**
 * A search of the constructions for cheap layers; start from {@link
 * dev.widetrail.diffusion.search.Search}. A <em>shard</em> is one share of its work. Threads and
 * shards cannot change what a finished search finds.
 */
@NullMarked
package dev.widetrail.diffusion.search;

import org.jspecify.annotations.NullMarked;
