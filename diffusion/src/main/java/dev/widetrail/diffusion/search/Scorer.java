package dev.widetrail.diffusion.search;

import dev.widetrail.diffusion.Layer;
import java.util.OptionalInt;

/** What layers are worth in a cipher. A search calls it from several threads at once. */
public interface Scorer {
  /**
   * The design that layers are scored in.
   *
   * @param rounds where active S-boxes are counted
   * @param target the active S-boxes that matched rounds reach
   * @param fingerprint differs between designs that score differently, whatever their names
   */
  record Setting(String name, int cellBits, int rounds, int target, String fingerprint) {}

  /**
   * The proved bounds of a layer.
   *
   * @param activeSboxes the lesser of the differential and the linear bound by matrix
   * @param matchedRounds the fewest rounds at which both are proved to reach the target
   * @param exact false if more time might prove more
   */
  record Score(int activeSboxes, OptionalInt matchedRounds, boolean exact) {}

  Setting setting();

  Score score(Layer layer);

  /** The gates that encrypt one block, if a column costs {@code xors}. */
  long gatesPerBlock(int xors, int rounds);
}
