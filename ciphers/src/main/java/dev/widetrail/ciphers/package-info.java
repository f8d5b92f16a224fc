/** Skeletons, published ciphers, their key schedules, and design files. */
@NullMarked
package dev.widetrail.ciphers;

import org.jspecify.annotations.NullMarked;
