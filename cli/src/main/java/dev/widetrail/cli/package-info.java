/** The command line: commands, tables, JSON and reports. Its Java types are not API. */
@NullMarked
package dev.widetrail.cli;

import org.jspecify.annotations.NullMarked;
