/** What commands share: their base class, and the options that name a design or a layer. */
@NullMarked
package dev.widetrail.cli.command;

import org.jspecify.annotations.NullMarked;
