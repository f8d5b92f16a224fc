/**
 * Designs by name and from files, named S-boxes, and test vectors.
 *
 * <pre>{@code
 * Design mine = Designs.load("aes-like").withLayer(Layers.named("midori"));
 * String answers = VectorFiles.write(mine, TestVector.generate(mine, 4, 1, 0));
 * }</pre>
 *
 * <p>A <em>skeleton</em> is a design that reshapes itself around a layer of any order. Every type
 * here is immutable, and safe to share between threads.
 */
@NullMarked
package dev.widetrail.ciphers;

import org.jspecify.annotations.NullMarked;
