package dev.widetrail.framework.internal.export;

import com.google.common.base.Ascii;
import dev.widetrail.framework.Design;
import java.util.Locale;

/** What exported files have in common. */
public final class Sources {
  private Sources() {}

  /** A template with its values, the same in any locale. */
  public static String fill(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  /**
   * The comment that opens a file. The name is the only text of a user's in an export, and keeps no
   * character that could end a comment, continue it or make it a directive.
   */
  public static String heading(Design design) {
    String name = Ascii.truncate(design.name().replaceAll("[^A-Za-z0-9.+-]+", "_"), 60, "...");
    return fill(
            "// The cipher '%s', exported by widetrail: %d rounds, %d-bit block, %d-bit key%s.\n",
            name,
            design.rounds(),
            design.blockBits(),
            design.keyBits(),
            design.tweakBits() == 0 ? "" : ", " + design.tweakBits() + "-bit tweak")
        + (design.hasOpaqueSchedule()
            ? fill(
                """
                // Its key schedule is Java code, which cannot be exported. So the key here is the %d
                // round keys, one after another, each written as a block.
                """,
                additions(design))
            : "");
  }

  /** The bits that an export takes as its key. */
  public static int keyBits(Design design) {
    return design.hasOpaqueSchedule() ? additions(design) * design.blockBits() : design.keyBits();
  }

  /** The number of values that the cipher adds to its state. */
  public static int additions(Design design) {
    return design.hasOpaqueSchedule()
        ? design.rounds() + 1
        : design.keyProgram().places().additions().length();
  }
}
