package dev.widetrail.diffusion.construct;

import com.google.common.base.CaseFormat;

/** A parameter of a construction. Its value is one number, or a list of them. */
public enum Parameter {
  /** The exponents that a {@link SkipSet} leaves out. */
  SKIP,
  /** The points of the rows. */
  X,
  /** The points of the columns. */
  Y,
  /** What is added to x to give y, in characteristic 2. */
  SHIFT,
  /** The element whose powers are the roots of a companion matrix's polynomial. */
  THETA,
  /** The roots of a companion matrix's polynomial. */
  ROOTS,
  /** The last row of a companion matrix: the negated low coefficients of its polynomial. */
  LAST_ROW,
  /** A factor for every root. */
  SCALE,
  /** The power of a companion matrix. */
  POWER,
  /** A factor for each row of the family's matrix. */
  ROW_SCALE,
  /** A factor for each column of the family's matrix. */
  COLUMN_SCALE,
  /** After scaling, new row i is old row {@code order[i]}, counted from 0. */
  ROW_ORDER,
  /** After scaling, new column j is old column {@code order[j]}, counted from 0. */
  COLUMN_ORDER;

  /** The command-line option, such as {@code --last-row}. */
  public String option() {
    return "--" + CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, name());
  }

  /** The JSON key, such as {@code lastRow}. */
  public String key() {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());
  }

  public boolean isList() {
    return this != SHIFT && this != THETA && this != SCALE && this != POWER;
  }
}
