/**
 * The program that finds the stored S-box circuits. It is run by hand, and is kept with the tests
 * because the product needs only its results; see docs/sbox-circuits.md.
 */
@NullMarked
package dev.widetrail.ciphers.search;

import org.jspecify.annotations.NullMarked;
