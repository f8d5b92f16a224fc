package dev.widetrail.framework.internal.engine;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.internal.Bijections;

/** The definition of a design, cell by cell. */
public final class ReferenceBlocks implements Blocks {
  private final Design design;
  private final Design inverted;
  private final int[][] keys;
  private final boolean encrypting;

  public ReferenceBlocks(Design design, Design inverted, int[][] keys, boolean encrypting) {
    this.design = design;
    this.inverted = inverted;
    this.keys = keys;
    this.encrypting = encrypting;
  }

  /** The design whose S-boxes, permutation and layer each undo those of {@code design}. */
  public static Design withInverseParts(Design design) {
    return design.toBuilder()
        .sboxes(design.sboxes().stream().map(Sbox::inverse).toList())
        .permutation(Bijections.invert(design.permutation(), "permutation"))
        .layer(design.layer().inverse())
        .build();
  }

  @Override
  public void process(byte[] in, int inOffset, int count, byte[] out, int outOffset) {
    int size = design.blockBits() / 8;
    for (int at = 0; at < count * size; at += size) {
      int[] state = design.toCells(in, inOffset + at);
      byte[] block = design.toBytes(encrypting ? encrypt(state) : decrypt(state));
      System.arraycopy(block, 0, out, outOffset + at, size);
    }
  }

  private int[] encrypt(int[] plaintext) {
    int[] state = addKey(plaintext, 0);
    for (int round = 1; round <= design.rounds(); round++) {
      state = addKey(design.diffuse(round, design.substitute(state)), round);
    }
    return state;
  }

  private int[] decrypt(int[] ciphertext) {
    int[] state = ciphertext;
    for (int round = design.rounds(); round >= 1; round--) {
      state = addKey(state, round);
      state = design.mixesIn(round) ? inverted.mix(state) : state;
      state = design.permutesIn(round) ? inverted.permute(state) : state;
      state = inverted.substitute(state);
    }
    return addKey(state, 0);
  }

  private int[] addKey(int[] state, int round) {
    for (int cell = 0; cell < state.length; cell++) {
      state[cell] ^= keys[round][cell];
    }
    return state;
  }
}
