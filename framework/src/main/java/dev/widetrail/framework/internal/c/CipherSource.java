package dev.widetrail.framework.internal.c;

import static dev.widetrail.framework.internal.c.Initialisers.lines;
import static dev.widetrail.framework.internal.c.Initialisers.numbers;
import static dev.widetrail.framework.internal.export.Sources.fill;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.bitsliced.BitslicedSource;
import dev.widetrail.framework.internal.engine.Pipeline;
import dev.widetrail.framework.internal.engine.Step;
import dev.widetrail.framework.internal.engine.Stretch;
import dev.widetrail.framework.internal.export.Sources;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The files {@code cipher.h} and {@code cipher.c}. */
public final class CipherSource {
  private static final String HEADER =
      """
      #ifndef CIPHER_H
      #define CIPHER_H

      #include <stddef.h>
      #include <stdint.h>

      #ifdef __cplusplus
      extern "C" {
      #endif

      #define CIPHER_BLOCK_BYTES %d
      #define CIPHER_KEY_BYTES %d
      #define CIPHER_TWEAK_BYTES %d

      // The bitsliced version works on so many blocks at once, and pads a shorter rest.
      %s#define CIPHER_BATCH_BLOCKS (%d * CIPHER_VECTOR_BITS)

      // All that a key determines. It can be large, and holds secrets until you wipe it.
      %stypedef struct {
      %s  uint8_t added[%d][%d];
        uint64_t encrypting[%d], decrypting[%d];
      } cipher_keys;

      %s
      // One block, as the design is written. Its S-boxes are tables, so its timing can leak secrets.
      void cipher_encrypt_block(const cipher_keys *keys, const uint8_t *in, uint8_t *out);
      void cipher_decrypt_block(const cipher_keys *keys, const uint8_t *in, uint8_t *out);

      // Any number of blocks, each alone (ECB), bitsliced. No branch or address depends on a secret,
      // here or in setting the keys. in and out need no alignment, and are the same or do not overlap.
      void cipher_encrypt(const cipher_keys *keys, const uint8_t *in, uint8_t *out, size_t blocks);
      void cipher_decrypt(const cipher_keys *keys, const uint8_t *in, uint8_t *out, size_t blocks);

      #ifdef __cplusplus
      }
      #endif

      #endif
      """;

  private static final String CELLS =
      """
      #include "cipher.h"

      #include <string.h>

      // ---- One block ----

      // The state has %d rows, and its cells are numbered down the columns.
      enum { CELLS = %d, CELL_BITS = %d, CELL_MASK = (1 << CELL_BITS) - 1 };

      // The lowest bit of a cell is bit n %% 8 of byte n / 8 of a block.
      static const uint16_t offsets[CELLS] = %s;

      static void unpack(uint8_t state[CELLS], const uint8_t *block) {
        for (int i = 0; i < CELLS; i++) state[i] = block[offsets[i] / 8] >> offsets[i] %% 8 & CELL_MASK;
      }

      static void pack(uint8_t *block, const uint8_t state[CELLS]) {
        memset(block, 0, CIPHER_BLOCK_BYTES);
        for (int i = 0; i < CELLS; i++) block[offsets[i] / 8] |= (uint8_t) (state[i] << offsets[i] %% 8);
      }

      static void add(uint8_t state[CELLS], const uint8_t term[CELLS]) {
        for (int i = 0; i < CELLS; i++) state[i] ^= term[i];
      }

      """;

  private static final String ONE_BLOCK =
      """
      void cipher_%s_block(const cipher_keys *keys, const uint8_t *in, uint8_t *out) {
        uint8_t state[CELLS];
        %sunpack(state, in);
      %s  pack(out, state);
      }

      """;

  private static final String SLICE =
      """

      // Spreads each bit of a key over 64, after adding the constants that stand for the S-boxes' NOT
      // gates. It clears the state for the next key.
      static void slice(uint64_t *keys, int index, uint8_t state[CELLS], const uint8_t nots[][CELLS]) {
        add(state, nots[index]);
        for (int block = 0; block < (index == 0 ? PACKED : 1); block++)
          for (int i = 0; i < CELLS; i++)
            for (int bit = 0; bit < CELL_BITS; bit++)
              keys[index * PLANES + 8 * BLOCK_BYTES * block + offsets[i] + bit] =
                  -(uint64_t) (state[i] >> bit & 1);
        memset(state, 0, CELLS);
      }

      """;

  private static final String BULK =
      """
      // Carries what the cipher adds, through its linear maps, to the ends of the bitsliced steps.
      static void slice_%1$sing_keys(cipher_keys *keys) {
        static const uint8_t nots[][CELLS] = %2$s;
        uint8_t state[CELLS] = {0};
        memset(keys->%1$sing, 0, sizeof keys->%1$sing);
      %3$s}

      void cipher_%1$s(const cipher_keys *keys, const uint8_t *in, uint8_t *out, size_t blocks) {
        %1$s_sliced(keys->%1$sing, in, out, blocks);
      }

      """;

  private static final String SCHEDULE =
      """
      // ---- The key schedule ----

      static void slice_keys(cipher_keys *keys) {
        slice_encrypting_keys(keys);
        slice_decrypting_keys(keys);
      }

      """;

  private final Design design;
  private final StateFunctions functions;
  private final BitslicedSource bitsliced;
  private final StringBuilder oneBlock = new StringBuilder();
  private final StringBuilder bulk = new StringBuilder();
  private final int encryptingKeys;
  private final int decryptingKeys;

  public CipherSource(Design design) {
    this.design = design;
    this.functions = new StateFunctions(design);
    this.bitsliced = new BitslicedSource(design);
    this.encryptingKeys = addDirection("encrypt", true);
    this.decryptingKeys = addDirection("decrypt", false);
  }

  public String header() {
    boolean tweaked = design.tweakBits() > 0;
    boolean scheduled = !design.hasOpaqueSchedule();
    return Sources.heading(design)
        + fill(
            HEADER,
            design.blockBits() / 8,
            Sources.keyBits(design) / 8,
            design.tweakBits() / 8,
            BitslicedSource.WIDTH,
            bitsliced.packed(),
            scheduled
                ? "#define CIPHER_SCHEDULE_WORDS " + design.keyProgram().constants().length() + "\n"
                : "",
            (scheduled ? "  uint64_t keyed[CIPHER_SCHEDULE_WORDS];\n" : "")
                + (tweaked ? "  uint64_t tweaked[CIPHER_SCHEDULE_WORDS];\n" : ""),
            Math.max(1, Sources.additions(design)),
            design.cells(),
            encryptingKeys * bitsliced.keyLongs(),
            decryptingKeys * bitsliced.keyLongs(),
            "void cipher_set_key(cipher_keys *keys, const uint8_t *key);\n"
                + (tweaked
                    ? """
                      // After cipher_set_key, which sets a tweak of zeros.
                      void cipher_set_tweak(cipher_keys *keys, const uint8_t *tweak);
                      """
                    : ""));
  }

  public String source() {
    String offsets = numbers(IntStream.range(0, design.cells()).map(design::bitOffset));
    return Sources.heading(design)
        + fill(CELLS, design.rows(), design.cells(), design.cellBits(), offsets)
        + functions.text()
        + oneBlock
        + "// ---- Many blocks, bitsliced ----\n\n"
        + bitsliced.text()
        + SLICE
        + bulk
        + SCHEDULE
        + ScheduleSource.of(design);
  }

  /** Prints both versions of a direction, and returns the number of its bitsliced keys. */
  private int addDirection(String verb, boolean encrypting) {
    List<Stretch> stretches = Stretch.of(design, encrypting);
    String unusedKeys = Sources.additions(design) == 0 ? "(void) keys;\n  " : "";
    oneBlock.append(
        fill(
            ONE_BLOCK,
            verb,
            unusedKeys,
            Stanza.print(stretches.stream().map(this::round).toList())));
    Pipeline pipeline = new Pipeline(design, encrypting);
    int[][] nots = bitsliced.add(verb + "_sliced", pipeline);
    bulk.append(
        fill(
            BULK,
            verb,
            lines(Arrays.stream(nots).map(cells -> numbers(IntStream.of(cells)))),
            Stanza.print(slicing(verb, stretches, pipeline.steps()))));
    return nots.length;
  }

  private Stanza round(Stretch stretch) {
    Stanza stanza = new Stanza();
    if (stretch.sboxes() != null) {
      functions.call(stretch.sboxes(), stanza);
    }
    stretch.linear().forEach(operation -> functions.call(operation, stanza));
    return stanza;
  }

  /** All that a stretch adds goes into the last key before the next S-boxes. */
  private List<Stanza> slicing(String verb, List<Stretch> stretches, List<Step> steps) {
    Iterator<Stretch> remaining = stretches.iterator();
    List<Stanza> stanzas = new ArrayList<>();
    for (int key = 0; key <= steps.size(); key++) {
      Stanza stanza = new Stanza();
      if (key == steps.size() || !steps.get(key).sboxes().isEmpty()) {
        Stretch stretch = remaining.next();
        List<Operation> carrying =
            stretch.linear().stream().dropWhile(each -> !(each instanceof KeyAddition)).toList();
        carrying.forEach(operation -> functions.call(operation, stanza));
        CellPermutation deferred = stretch.deferredMove(design);
        if (remaining.hasNext()
            && !carrying.isEmpty()
            && !deferred.equals(CellPermutation.identity(design.cells()))) {
          functions.call(deferred.inverse(), stanza);
        }
      }
      stanza.add("slice(keys->" + verb + "ing, %s, state, nots);", key);
      stanzas.add(stanza);
    }
    return stanzas;
  }
}
