/**
 * The table engine. A step is one lookup for each byte of the state, which is one cell or two, and
 * for each word that the byte reaches. Not API.
 */
@NullMarked
package dev.widetrail.framework.internal.table;

import org.jspecify.annotations.NullMarked;
