/** The engines. Not API: anything here may change in any release. */
@NullMarked
package dev.widetrail.framework.internal;

import org.jspecify.annotations.NullMarked;
