package org.limen.model.text;

/**
 * How large a model may be. Each limit is far above any published model, and keeps reading quick.
 */
public final class Limits {

  /** Characters of model text. */
  public static final int TEXT_LENGTH = 8_000_000;

  /** States of a model. */
  public static final int STATES = 20_000;

  /** Brackets, signs and powers inside one another. */
  public static final int NESTING = 150;

  /** Operations inside one another, once named formulas and functions are written out. */
  public static final int DEPTH = 1500;

  /** Operations made by writing out functions and delayed formulas. */
  public static final int EXPANSION = 500_000;

  /** Members of all indexed names, flows and pulses together, without the zeros of a matrix. */
  static final int MEMBERS = 300_000;

  /** Combinations of members that are looked at to find those that are not 0. */
  static final int COMBINATIONS = 200_000_000;

  /** Operations made by writing out indexed formulas. */
  static final int INDEXED_OPERATIONS = 3_000_000;

  /** Parameters, each defined by the next, on which the end of a set rests. */
  static final int SIZE_CHAIN = 10;

  /** Errors, and also warnings, reported for one text. */
  public static final int DIAGNOSTICS = 200;

  private Limits() {}
}
