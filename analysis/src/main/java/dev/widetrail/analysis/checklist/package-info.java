/**
 * Every analysis of a design under one time limit, and what they come to. {@link
 * dev.widetrail.analysis.checklist.Checklist} is the way in.
 */
@NullMarked
package dev.widetrail.analysis.checklist;

import org.jspecify.annotations.NullMarked;
