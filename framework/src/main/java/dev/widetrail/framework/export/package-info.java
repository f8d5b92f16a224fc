/** A whole cipher as source code in another language. */
@NullMarked
package dev.widetrail.framework.export;

import org.jspecify.annotations.NullMarked;
