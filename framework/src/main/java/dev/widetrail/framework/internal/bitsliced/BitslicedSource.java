package dev.widetrail.framework.internal.bitsliced;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.engine.Pipeline;
import dev.widetrail.framework.internal.engine.Step;
import dev.widetrail.framework.internal.kernel.KernelPrinter;
import dev.widetrail.framework.internal.kernel.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * What a {@link Batch} does, as C that stands alone. For each pipeline it defines {@code static
 * void NAME(const uint64_t *keys, const uint8_t *in, uint8_t *out, size_t blocks)}. The keys are
 * those of {@link Circuits#expand}, whatever the width.
 */
public final class BitslicedSource {
  /** Defines {@code CIPHER_VECTOR_BITS}, unless the compiler was given it. */
  public static final String WIDTH =
      """
      #ifndef CIPHER_VECTOR_BITS
      #if defined(__AVX512F__)
      #define CIPHER_VECTOR_BITS 512
      #elif defined(__AVX2__)
      #define CIPHER_VECTOR_BITS 256
      #else
      #define CIPHER_VECTOR_BITS 128
      #endif
      #endif
      """;

  private static final List<Integer> LANES = List.of(2, 4, 8);

  /** The workspace is laid out for these at every width, since they have the most lane masks. */
  private static final Words WIDEST = Words.vectors(8);

  private static final String DRIVER =
      """
      typedef void step(uint64_t *work, uint64_t *to, const uint64_t *key, const uint64_t *from);

      #if !DIRECT
      // Blocks of this size do not tile the words, so they are copied to and from rows.
      static size_t part_bytes(size_t part) {
        return BLOCK_BYTES - 8 * part < 8 ? BLOCK_BYTES - 8 * part : 8;
      }

      static void gather(uint64_t *rows, const uint8_t *in) {
        memset(rows, 0, PLANES * sizeof(word));
        for (size_t part = 0; part < LONGS; part++)
          for (size_t block = 0; block < BATCH; block++)
            memcpy(rows + part * BATCH + block, in + block * BLOCK_BYTES + 8 * part, part_bytes(part));
      }

      static void scatter(uint8_t *out, const uint64_t *rows) {
        for (size_t part = 0; part < LONGS; part++)
          for (size_t block = 0; block < BATCH; block++)
            memcpy(out + block * BLOCK_BYTES + 8 * part, rows + part * BATCH + block, part_bytes(part));
      }
      #endif

      static void run_batch(step *const *steps, uint64_t *work, const uint64_t *keys,
                            const uint8_t *in, uint8_t *out) {
        uint64_t *from = work + FIRST_STATE * LANES, *to = from + PLANES * LANES;
      #if DIRECT
        outer_in(work, to, keys, in);
      #else
        gather(from, in);
        outer_in(work, to, keys, from);
      #endif
        inner_in(work, from, keys, to);
        for (; *steps; steps++) {
          uint64_t *written = to;
          keys += PLANES;
          (*steps)(work, to, keys, from);
          to = from;
          from = written;
        }
        inner_out(work, to, keys, from);
      #if DIRECT
        outer_out(work, out, keys, to);
      #else
        outer_out(work, from, keys, to);
        scatter(out, from);
      #endif
      }

      static void run_blocks(step *const *steps, const uint64_t *keys, const uint8_t *in, uint8_t *out,
                             size_t blocks) {
        uint64_t work[WORK_WORDS * LANES] __attribute__((aligned(64)));
        // The masks by which the transposition sorts lanes.
        for (int lane = 0; lane < LANES * LANES; lane++)
          work[lane] = lane % LONGS == lane / LANES ? 0 : UINT64_MAX;
        for (; blocks >= BATCH; blocks -= BATCH) {
          run_batch(steps, work, keys, in, out);
          in += BATCH * BLOCK_BYTES;
          out += BATCH * BLOCK_BYTES;
        }
        if (blocks > 0) {
          uint8_t padded[BATCH * BLOCK_BYTES] = {0};
          memcpy(padded, in, blocks * BLOCK_BYTES);
          run_batch(steps, work, keys, padded, padded);
          memcpy(out, padded, blocks * BLOCK_BYTES);
        }
      }
      """;

  private final Design design;
  private final KernelPrinter rounds = new KernelPrinter(WIDEST);
  private final Map<Step, String> stepNames = new HashMap<>();
  private final StringBuilder entries = new StringBuilder();
  private final Map<Pipeline, Circuits> circuits = new HashMap<>();
  private int waitingBits;

  public BitslicedSource(Design design) {
    this.design = design;
  }

  /**
   * Adds the function for a pipeline.
   *
   * @return by key and cell, the constants that its circuits leave to be added to the keys
   */
  public int[][] add(String name, Pipeline pipeline) {
    Circuits circuits = circuits(pipeline);
    waitingBits = Math.max(waitingBits, circuits.waitingBits());
    Rounds calls = new Rounds(circuits, planes(WIDEST));
    entries.append("\nstatic void " + name);
    entries.append("(const uint64_t *keys, const uint8_t *in, uint8_t *out, size_t blocks) {\n");
    entries.append("  static step *const steps[] = {\n");
    for (Step step : pipeline.steps()) {
      if (stepNames.putIfAbsent(step, "step_" + stepNames.size()) == null) {
        rounds.routine("step_" + (stepNames.size() - 1), calls.calls(step));
      }
      entries.append("    " + stepNames.get(step) + ",\n");
    }
    entries.append("    NULL};\n  run_blocks(steps, keys, in, out, blocks);\n}\n");
    return circuits.constants();
  }

  /** What makes a pipeline's keys into those that its function takes. */
  public Function<int[][], long[]> keyExpansion(Pipeline pipeline) {
    return circuits(pipeline)::expand;
  }

  private Circuits circuits(Pipeline pipeline) {
    return circuits.computeIfAbsent(pipeline, Circuits::new);
  }

  /** The {@code long}s in one key. */
  public int keyLongs() {
    return planes(WIDEST).count();
  }

  /** The blocks in a batch, for each bit of a word. */
  public int packed() {
    return planes(WIDEST).packed();
  }

  /** The source. It needs {@code stdint.h}, {@code string.h} and {@link #WIDTH} before it. */
  public String text() {
    Planes planes = planes(WIDEST);
    return String.format(
            Locale.ROOT,
            """
            #if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
            #error "the bitsliced version needs a little-endian machine"
            #endif

            // Word p of a state, its plane p, holds bit p of every block in a batch.
            #define LANES (CIPHER_VECTOR_BITS / 64)
            enum {
              BLOCK_BYTES = %d,
              LONGS = %d, // 64-bit parts of a block
              PLANES = 64 * LONGS,
              PACKED = %d, // small blocks share such a part
              BATCH = PACKED * CIPHER_VECTOR_BITS,
              FIRST_STATE = %d, // the workspace: masks, two states, and bits that wait to be mixed
              WORK_WORDS = %d
            };

            """,
            planes.blockBytes(),
            planes.blockLongs(),
            planes.packed(),
            planes.state(0) / planes.lanes(),
            planes.scratch() / planes.lanes())
        + KernelPrinter.PRELUDE
        + "\n// The steps of the cipher.\n\n"
        + rounds.text()
        + "// Between blocks and planes, at each width.\n\n"
        + transpositions()
        + DRIVER
        + entries;
  }

  private String transpositions() {
    StringBuilder text = new StringBuilder();
    for (int lanes : LANES) {
      Words words = Words.vectors(lanes);
      Transposition transposition = new Transposition(planes(words));
      KernelPrinter printer = new KernelPrinter(words);
      printer.routine("outer_in", transposition.outerIn());
      printer.routine("inner_in", transposition.innerIn());
      printer.routine("inner_out", transposition.innerOut());
      printer.routine("outer_out", transposition.outerOut());
      text.append(text.isEmpty() ? "#if" : "#elif");
      text.append(" CIPHER_VECTOR_BITS == " + lanes * Long.SIZE + "\n");
      text.append("#define DIRECT " + (transposition.isDirect() ? 1 : 0) + "\n\n" + printer.text());
    }
    return text + "#else\n#error \"CIPHER_VECTOR_BITS must be 128, 256 or 512\"\n#endif\n\n";
  }

  private Planes planes(Words words) {
    return new Planes(design, words, waitingBits);
  }
}
