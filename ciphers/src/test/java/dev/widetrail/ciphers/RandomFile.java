package dev.widetrail.ciphers;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A design file drawn from all that a file can say. */
record RandomFile(Random random, int rows, int columns, int width) {
  private static final int[][] SHAPES = {
    {2, 2, 4},
    {4, 1, 4},
    {4, 4, 4},
    {2, 3, 4},
    {3, 2, 8},
    {4, 2, 8},
    {1, 6, 4},
    {2, 1, 8},
    {8, 2, 4},
    {4, 6, 4},
    {4, 18, 4}
  };

  /** Consecutive numbers go through all the shapes. */
  static RandomFile shaped(Random random, int number) {
    int[] shape = SHAPES[number % SHAPES.length];
    return new RandomFile(random, shape[0], shape[1], shape[2]);
  }

  String text() {
    int cells = rows * columns;
    boolean reflects = random.nextInt(3) == 0;
    return String.join(
        "\n",
        "format = 2",
        "rounds = " + (reflects ? 2 * (1 + random.nextInt(3)) : 2 + random.nextInt(4)),
        "key-bits = \"2 * block_bits\"",
        "tweak-bits = " + cells * width,
        "state = { rows = %d, columns = %d, cell-bits = %d, numbering = '%s', cell-0 = '%s', bit-0 = '%s' }"
            .formatted(
                rows,
                columns,
                width,
                pick("by-rows", "by-columns"),
                pick("left", "right"),
                pick("left", "right")),
        "sbox = " + sboxes(),
        "permutation = " + shuffled(cells),
        "layer = [%s]"
            .formatted(
                columns % 2 == 0 && random.nextBoolean()
                    ? layer(rows) + ", " + layer(rows)
                    : layer(rows)),
        "start = ['K = key', 'T = permute(mix(B(W(A(tweak)))))', 'rc = 0b001', " + linear() + "]",
        "round = [%s, 'update 2 times', %s, %s]"
            .formatted(
                linear(),
                pick("'sbox'", "'sbox unless last'", "'sbox if r % 2 == 1', 'A if r % 2 == 0'"),
                linear()),
        reflects
            ? "middle = ['sbox', %s, 'A^-1']\nbackward = [%s, 'sbox^-1', %s]"
                .formatted(linear(), linear(), linear())
            : "",
        "finish = [%s]".formatted(linear()),
        "[procedures]",
        "update = ['K = K <<< 5', 'K{0} = sbox(K{1}) ^ K{0}', 'rc = rc[1..2] || rc[0] ^ rc[2]', 'T = B^-1(T)']",
        "[sboxes]",
        "A = " + sboxes(),
        "[bit-permutations]",
        "B = " + shuffled(cells * width),
        "[layers]",
        "W = " + layer(cells <= 8 && width == 4 ? cells : rows));
  }

  private String linear() {
    return Stream.generate(
            () ->
                "'"
                    + pick(
                        pick("permute", "mix", "B", "W") + pick("", "^-1"),
                        pick("permute", "mix"),
                        pick(
                            "state ^= K{0..cells - 1} ^ T",
                            "state{1} ^= rc",
                            "state[0..6 by 2] ^= K[3..0]"))
                    + pick("", "", " unless first", " if r % 2 == 0")
                    + "'")
        .limit(1 + random.nextInt(3))
        .collect(joining(", "));
  }

  private String sboxes() {
    return "[%s]".formatted(random.nextBoolean() ? sbox() : sbox() + ", " + sbox());
  }

  private String sbox() {
    return width == 8
        ? pick("'skinny-8'", "'midori-ssb1'")
        : pick("'gift'", "'present'", "'prince'", "'none'");
  }

  private String layer(int order) {
    return "{ field = '0x13', matrix = %s }"
        .formatted(
            Arrays.deepToString(Fixtures.randomLayer(random, 0x13, order).matrix().toArray()));
  }

  private List<Integer> shuffled(int size) {
    List<Integer> values = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(values, random);
    return values;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
