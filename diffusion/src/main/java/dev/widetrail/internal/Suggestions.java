package dev.widetrail.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user probably meant. */
public final class Suggestions {
  private static final int LONGEST_COMPARED = 64;

  private Suggestions() {}

  /** The valid name with the least edit distance to {@code typed}; the first of them on a tie. */
  public static String nearest(String typed, Collection<String> valid) {
    String wanted =
        typed.substring(0, Math.min(typed.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return valid.stream()
        .min(Comparator.comparingInt(name -> distance.apply(wanted, name.toLowerCase(Locale.ROOT))))
        .orElseThrow();
  }
}
