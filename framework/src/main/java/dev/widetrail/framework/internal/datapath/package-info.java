/** A design as hardware: a chain of units that its rounds and directions share. Not API. */
@NullMarked
package dev.widetrail.framework.internal.datapath;

import org.jspecify.annotations.NullMarked;
