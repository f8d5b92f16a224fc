package dev.widetrail.framework.internal.c;

import static dev.widetrail.framework.internal.c.Initialisers.lines;
import static dev.widetrail.framework.internal.c.Initialisers.numbers;
import static dev.widetrail.framework.internal.export.Sources.fill;

import com.google.common.primitives.ImmutableLongArray;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.script.KeyProgram;
import dev.widetrail.framework.script.KeyProgram.Move;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The C functions that set a key and a tweak: a {@link KeyProgram} as data, and its interpreter.
 */
final class ScheduleSource {
  private static final String ROUND_KEYS =
      """
      void cipher_set_key(cipher_keys *keys, const uint8_t *key) {
        for (int i = 0; i < CIPHER_KEY_BYTES / CIPHER_BLOCK_BYTES; i++)
          unpack(keys->added[i], key + i * CIPHER_BLOCK_BYTES);
        slice_keys(keys);
      }
      """;

  private static final String INTERPRETER =
      """
      // XORs the masked bits of one word into another: rotated left or, if there is a table, looked up
      // and left in their place. A mask of 0 ends a list.
      typedef struct {
        uint32_t to, from, distance;
        int32_t table;
        uint64_t mask;
      } move;

      static const uint16_t tables[] = %s;

      static const uint64_t constants[CIPHER_SCHEDULE_WORDS] = %s;

      static const move key_moves[] = %s;

      // Reads every entry, so that no address depends on the index.
      static uint64_t look_up(const uint16_t *table, uint64_t last, uint64_t index) {
        uint64_t found = 0;
        for (uint64_t i = 0; i <= last; i++) {
          uint64_t mask = ((i ^ index) - 1) >> 32;
          __asm__("" : "+r"(mask)); // or the compiler may see a comparison, and branch on it
          found |= table[i] & mask;
        }
        return found;
      }

      static void run_moves(uint64_t *words, const move *m) {
        for (; m->mask; m++) {
          uint64_t bits = words[m->from] & m->mask;
          uint32_t by = m->distance;
          words[m->to] ^= m->table < 0 ? bits << by | bits >> (64 - by) %% 64
                                       : look_up(tables + m->table, m->mask >> by, bits >> by) << by;
        }
      }

      // Writes a string of bytes into words, with its last byte lowest.
      static void put(uint64_t *words, const uint8_t *bytes, int length) {
        for (int i = 0; i < length; i++) words[i / 8] |= (uint64_t) bytes[length - 1 - i] << i %% 8 * 8;
      }

      static void take_additions(cipher_keys *keys, const uint64_t *words) {
        static const int32_t places[] = %s;
        for (int i = 0; places[i] >= 0; i++)
          for (int bit = 0; bit < CELLS * CELL_BITS; bit += CELL_BITS)
            keys->added[i][bit / CELL_BITS] = words[places[i] + bit / 64] >> bit %% 64 & CELL_MASK;
        slice_keys(keys);
      }

      void cipher_set_key(cipher_keys *keys, const uint8_t *key) {
        memcpy(keys->keyed, constants, sizeof constants);
        put(keys->keyed + %d, key, CIPHER_KEY_BYTES);
        run_moves(keys->keyed, key_moves);
        %s
      }
      """;

  private static final String TWEAK =
      """

      static const move tweak_moves[] = %s;

      void cipher_set_tweak(cipher_keys *keys, const uint8_t *tweak) {
        memcpy(keys->tweaked, keys->keyed, sizeof keys->keyed);
        put(keys->tweaked + %d, tweak, CIPHER_TWEAK_BYTES);
        run_moves(keys->tweaked, tweak_moves);
        take_additions(keys, keys->tweaked);
      }
      """;

  private final List<Integer> entries = new ArrayList<>();
  private final Map<Sbox, Integer> tables = new HashMap<>();

  private ScheduleSource() {}

  static String of(Design design) {
    return design.hasOpaqueSchedule()
        ? ROUND_KEYS
        : new ScheduleSource().print(design.keyProgram(), design.tweakBits() > 0);
  }

  private String print(KeyProgram program, boolean tweaked) {
    String keyMoves = moves(program.keyMoves());
    String tweakMoves = moves(program.tweakMoves());
    ImmutableLongArray constants = program.constants();
    return fill(
            INTERPRETER,
            entries.isEmpty() ? "{0}" : numbers(entries.stream().mapToInt(entry -> entry)),
            lines(
                IntStream.range(0, constants.length())
                    .filter(word -> constants.get(word) != 0)
                    .mapToObj(word -> fill("[%d] = 0x%xu", word, constants.get(word)))),
            keyMoves,
            numbers(IntStream.concat(program.places().additions().stream(), IntStream.of(-1))),
            program.places().key(),
            tweaked
                ? "static const uint8_t zeros[CIPHER_TWEAK_BYTES] = {0};\n  cipher_set_tweak(keys, zeros);"
                : "take_additions(keys, keys->keyed);")
        + (tweaked ? fill(TWEAK, tweakMoves, program.places().tweak()) : "");
  }

  private String moves(List<Move> moves) {
    return lines(Stream.concat(moves.stream().map(this::move), Stream.of("{0, 0, 0, 0, 0}")));
  }

  private String move(Move move) {
    int table = move.table() == null ? -1 : tables.computeIfAbsent(move.table(), this::append);
    return fill(
        "{%d, %d, %d, %d, 0x%xu}", move.to(), move.from(), move.distance(), table, move.mask());
  }

  private int append(Sbox table) {
    int start = entries.size();
    IntStream.of(table.table()).forEach(entries::add);
    return start;
  }
}
