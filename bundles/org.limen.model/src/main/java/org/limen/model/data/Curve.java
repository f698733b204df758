package org.limen.model.data;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.model.Range;
import org.limen.model.structure.PulseTrain;

/**
 * A function of one number that is made of straight pieces: an input or a table. Piece k runs from
 * knot k up to the next. A curve that repeats goes on counting its pieces both ways; any other is
 * level before its first knot, which is piece -1, and past its last.
 */
public final class Curve {
  private final String name;
  private final double[] knots;
  private final double[] levels;
  private final double[] slopes;
  private final double before;
  private final double period;
  private final boolean jumps;
  private final Optional<Coverage> coverage;
  private final int hash;
  private final Range extremes;

  private Curve(
      String name,
      double[] knots,
      double[] levels,
      double[] slopes,
      double before,
      double period,
      boolean jumps,
      Optional<Coverage> coverage) {
    this.name = name;
    this.knots = knots;
    this.levels = levels;
    this.slopes = slopes;
    this.before = before;
    this.period = period;
    this.jumps = jumps;
    this.coverage = coverage;
    hash =
        Objects.hash(
            name, Arrays.hashCode(knots), Arrays.hashCode(levels), Arrays.hashCode(slopes), period);
    extremes =
        scan(
            period > 0 ? 0 : -1,
            knots.length - 1,
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY);
  }

  /** Straight lines between points, in ascending order. A repeated x is a jump. */
  public static Curve lines(String name, double[] x, double[] y) {
    int[] kept =
        IntStream.range(0, x.length).filter(k -> k + 1 == x.length || x[k + 1] > x[k]).toArray();
    return new Curve(
        name,
        Arrays.stream(kept).mapToDouble(k -> x[k]).toArray(),
        Arrays.stream(kept).mapToDouble(k -> y[k]).toArray(),
        Arrays.stream(kept)
            .mapToDouble(k -> k + 1 == x.length ? 0 : (y[k + 1] - y[k]) / (x[k + 1] - x[k]))
            .toArray(),
        y[0],
        0,
        kept.length < x.length,
        Optional.empty());
  }

  /** Each value holds from its x up to the next, which must be greater. */
  public static Curve steps(String name, double[] x, double[] y) {
    return new Curve(
        name, x.clone(), y.clone(), new double[x.length], y[0], 0, true, Optional.empty());
  }

  /** The same again and again. A knot one period after the first only ends the last piece. */
  public Curve repeating(double every) {
    int last = knots.length - 1;
    double wrap = knots[0] + every - knots[last];
    boolean closed = last > 0 && wrap <= PulseTrain.rounding(every, knots[0]);
    int count = closed ? last : last + 1;
    double[] joined = Arrays.copyOf(slopes, count);
    if (!closed && !jumps) {
      joined[last] = (levels[0] - levels[last]) / wrap;
    }
    return new Curve(
        name,
        Arrays.copyOf(knots, count),
        Arrays.copyOf(levels, count),
        joined,
        before,
        every,
        jumps || closed && levels[last] != levels[0],
        Optional.empty());
  }

  /** The same, known to hold only where its data do. */
  public Curve within(Coverage data) {
    return new Curve(name, knots, levels, slopes, before, period, jumps, Optional.of(data));
  }

  /** Its slope, with jumps taken as flat. */
  public Curve derivative() {
    return new Curve(
        name + "'", knots, slopes, new double[knots.length], 0, period, true, Optional.empty());
  }

  /** A rising curve whose whole part is one more than the piece, within the first period. */
  public Curve pieceCounter() {
    double[] x = new double[knots.length + 1];
    x[0] = knots[0] - Math.max(1, Math.abs(knots[0]));
    System.arraycopy(knots, 0, x, 1, knots.length);
    return lines("piece", x, IntStream.range(0, x.length).asDoubleStream().toArray());
  }

  public String name() {
    return name;
  }

  /** The number of knots, within one period if it repeats. */
  public int size() {
    return knots.length;
  }

  /** After how long it repeats, or 0 if it does not. */
  public double period() {
    return period;
  }

  /** Whether its value may jump at a knot, and not only its slope. */
  public boolean jumps() {
    return jumps;
  }

  /** Whether every piece is level. */
  public boolean isStepped() {
    return Arrays.stream(slopes).allMatch(slope -> slope == 0);
  }

  /** Where its data hold, if it is a record that ends. */
  public Optional<Coverage> coverage() {
    return coverage;
  }

  public double value(double x) {
    long piece = piece(x);
    double slope = slope(piece);
    return Double.isNaN(x)
        ? x
        : slope == 0 ? level(piece) : level(piece) + slope * (x - start(piece));
  }

  /** The piece that holds a number. One that misses a knot by rounding alone is at that knot. */
  public long piece(double x) {
    double at = Double.isFinite(x) ? x + PulseTrain.rounding(x, period) : x;
    double laps = period > 0 ? Math.floor((at - knots[0]) / period) : 0;
    int found = Arrays.binarySearch(knots, at - laps * period + 0.0);
    return (long) laps * knots.length + (found >= 0 ? found : -found - 2);
  }

  /** Where a piece has its {@link #level}: at its knot, or for piece -1 at the first. */
  public double start(long piece) {
    return period > 0
        ? knots[Math.floorMod(piece, knots.length)] + period * Math.floorDiv(piece, knots.length)
        : knots[(int) Math.max(0, piece)];
  }

  /** The knot that ends a piece, or infinity. */
  public double end(long piece) {
    return period > 0 || piece + 1 < knots.length ? start(piece + 1) : Double.POSITIVE_INFINITY;
  }

  public double level(long piece) {
    return period == 0 && piece < 0 ? before : levels[Math.floorMod(piece, knots.length)];
  }

  public double slope(long piece) {
    return period == 0 && piece < 0 ? 0 : slopes[Math.floorMod(piece, knots.length)];
  }

  /** Its least and greatest values between two numbers. */
  public Range range(double from, double to) {
    boolean all =
        period > 0 ? !(to - from < period) : !(from > knots[0] || to < knots[knots.length - 1]);
    return all ? extremes : scan(piece(from), piece(to), from, to);
  }

  private Range scan(long first, long last, double from, double to) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (long piece = first; piece <= last; piece++) {
      double slope = slope(piece);
      double early = level(piece) + (slope == 0 ? 0 : slope * Math.max(0, from - start(piece)));
      double late =
          level(piece) + (slope == 0 ? 0 : slope * (Math.min(to, end(piece)) - start(piece)));
      // The line's end is the next level, but for rounding, which would take a 0 below zero.
      late = !jumps && to >= end(piece) && slope != 0 ? level(piece + 1) : late;
      least = Math.min(least, Math.min(early, late));
      greatest = Math.max(greatest, Math.max(early, late));
    }
    return new Range(least, greatest);
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || other instanceof Curve that
            && hash == that.hash
            && name.equals(that.name)
            && period == that.period
            && before == that.before
            && Arrays.equals(knots, that.knots)
            && Arrays.equals(levels, that.levels)
            && Arrays.equals(slopes, that.slopes)
            && coverage.equals(that.coverage);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return name + "#" + Integer.toHexString(hash);
  }
}
