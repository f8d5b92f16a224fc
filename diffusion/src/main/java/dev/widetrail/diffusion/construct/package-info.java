/**
 * Direct constructions of MDS and near-MDS matrices, after Gupta, Pandey and Samanta. A {@link
 * dev.widetrail.diffusion.construct.Construction} is a family with all its parameters, and a {@link
 * dev.widetrail.diffusion.construct.ConstructionFinder} finds the parameters that are left out.
 */
@NullMarked
package dev.widetrail.diffusion.construct;

import org.jspecify.annotations.NullMarked;
