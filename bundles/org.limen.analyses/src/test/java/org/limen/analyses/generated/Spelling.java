package org.limen.analyses.generated;

/**
 * One of the ways to write the same model down.
 *
 * @param days the length of the unit of time
 * @param heads how many individuals one unit of a state stands for
 * @param shuffled whether lines and terms come in another order
 * @param renamed whether every name is another
 * @param inlined whether named formulas and derived parameters are written out where they are used
 */
public record Spelling(
    double days, double heads, boolean shuffled, boolean renamed, boolean inlined) {
  public static final Spelling PLAIN = new Spelling(1, 1, false, false, false);

  /** Everything at once: in weeks and thousands. */
  public static final Spelling OTHER = new Spelling(7, 1000, true, true, true);

  /** What a name of the plain spelling is called in this one. */
  public String name(String plain) {
    return renamed ? "q" + new StringBuilder(plain).reverse() + "_" : plain;
  }
}
