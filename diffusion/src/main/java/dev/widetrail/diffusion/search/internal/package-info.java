/** The result file of a search, shared with the command line. Not part of the API. */
@NullMarked
package dev.widetrail.diffusion.search.internal;

import org.jspecify.annotations.NullMarked;
