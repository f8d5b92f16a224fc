/**
 * The helpers that all modules share. It is the only internal package that another module may use,
 * and is not API.
 */
@NullMarked
package dev.widetrail.internal;

import org.jspecify.annotations.NullMarked;
