/** The least active S-boxes when the key or the tweak may differ too. */
@NullMarked
package dev.widetrail.analysis.related;

import org.jspecify.annotations.NullMarked;
