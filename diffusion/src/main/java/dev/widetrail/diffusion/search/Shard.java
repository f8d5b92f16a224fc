package dev.widetrail.diffusion.search;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of {@code count} independent shares of a search, counted from 1. */
public record Shard(int index, int count) {
  private static final int MAX_COUNT = 100_000;
  private static final Pattern TEXT = Pattern.compile("([0-9]{1,9}) */ *([0-9]{1,9})");

  public Shard {
    checkArgument(
        index >= 1 && index <= count && count <= MAX_COUNT,
        "there is no shard %s/%s: in I/N, I counts from 1 to N, and N is %s at most",
        index,
        count,
        MAX_COUNT);
  }

  /** Reads {@code 3/8}. */
  public static Shard parse(String text) {
    Matcher parts = TEXT.matcher(text.strip());
    checkArgument(parts.matches(), "--shard must be I/N, such as 3/8, not '%s'", text);
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
