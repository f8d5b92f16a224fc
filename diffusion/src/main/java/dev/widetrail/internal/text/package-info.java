/**
 * Reads matrices and tables as people paste them. Not API.
 *
 * <p>A text is made {@code Plain}, split into tokens, and nested into {@code Group}s. A finder
 * picks out the data and its headings, and {@code Leftovers} answers for every other token.
 */
@NullMarked
package dev.widetrail.internal.text;

import org.jspecify.annotations.NullMarked;
