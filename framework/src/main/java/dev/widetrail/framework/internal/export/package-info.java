/** What the exports share: test vectors, and text that is safe in code. Not API. */
@NullMarked
package dev.widetrail.framework.internal.export;

import org.jspecify.annotations.NullMarked;
