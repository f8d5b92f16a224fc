/** The results of a comparison in every form: text, JSON, CSV, LaTeX and HTML. */
@NullMarked
package dev.widetrail.cli.report;

import org.jspecify.annotations.NullMarked;
