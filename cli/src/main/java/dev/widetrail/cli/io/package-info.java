/**
 * Streams, files and signals, and the forms that output takes: JSON, aligned text, HTML and SVG.
 */
@NullMarked
package dev.widetrail.cli.io;

import org.jspecify.annotations.NullMarked;
