package dev.widetrail.ciphers;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import dev.widetrail.framework.Sbox;
import dev.widetrail.internal.Suggestions;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;

/** The S-boxes of published ciphers, each with small circuits for the bitsliced engine. */
public final class Sboxes {
  private static final ImmutableMap<String, Sbox> BY_NAME = catalogue();

  private Sboxes() {}

  /**
   * The S-box with this name, in any letter case.
   *
   * @throws IllegalArgumentException if there is none; the message gives the nearest name
   */
  public static Sbox named(String name) {
    Sbox sbox = BY_NAME.get(name.strip().toLowerCase(Locale.ROOT));
    if (sbox == null) {
      throw new IllegalArgumentException(
          "unknown S-box '%s'; did you mean '%s'? The names are %s"
              .formatted(name, Suggestions.nearest(name, names()), String.join(", ", names())));
    }
    return sbox;
  }

  /** Every name that {@link #named} accepts. */
  public static ImmutableList<String> names() {
    return BY_NAME.keySet().asList();
  }

  /**
   * The S-box that maps x to {@code table[x]}: a named one or its inverse, with its circuits, if
   * one does.
   */
  public static Sbox of(int... table) {
    Sbox given = Sbox.of(table);
    return Stream.concat(BY_NAME.values().stream(), BY_NAME.values().stream().map(Sbox::inverse))
        .filter(given::equals)
        .findFirst()
        .orElse(given);
  }

  private static ImmutableMap<String, Sbox> catalogue() {
    Sbox present = nibbles("present", "c56b90ad3ef84712");
    Sbox sb1 = nibbles("midori-sb1", "1053e2f7da9bc846");
    ImmutableMap.Builder<String, Sbox> all = ImmutableMap.builder();
    all.put("led", present);
    Stream.of(
            CircuitFiles.attach(ByteSboxes.aes().withName("aes")),
            present,
            nibbles("midori-sb0", "cad3ebf789150246"),
            sb1,
            ByteSboxes.midori(sb1, 4, 1, 6, 3, 0, 5, 2, 7).withName("midori-ssb0"),
            ByteSboxes.midori(sb1, 1, 6, 7, 0, 5, 2, 3, 4).withName("midori-ssb1"),
            ByteSboxes.midori(sb1, 2, 3, 4, 1, 6, 7, 0, 5).withName("midori-ssb2"),
            ByteSboxes.midori(sb1, 7, 4, 1, 2, 3, 0, 5, 6).withName("midori-ssb3"),
            nibbles("skinny-4", "c6901a2b385d4e7f"),
            ByteSboxes.skinny().withName("skinny-8"),
            nibbles("gift", "1a4c6f392db7508e"),
            nibbles("piccolo", "e4b238091a7f6c5d"),
            nibbles("prince", "bf32ac916780e5d4"),
            nibbles("rectangle", "65ca1e79b03d8f42"))
        .forEach(sbox -> all.put(sbox.name(), sbox));
    return ImmutableSortedMap.copyOf(all.buildOrThrow());
  }

  private static Sbox nibbles(String name, String digits) {
    int[] table = digits.chars().map(HexFormat::fromHexDigit).toArray();
    return CircuitFiles.attach(Sbox.of(table).withName(name));
  }
}
