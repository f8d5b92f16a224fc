/**
 * The command line: it picks a command, and turns failures into messages. No Java type here or
 * below is API.
 */
@NullMarked
package dev.widetrail.cli;

import org.jspecify.annotations.NullMarked;
