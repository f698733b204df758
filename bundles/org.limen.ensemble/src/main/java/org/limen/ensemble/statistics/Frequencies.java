package org.limen.ensemble.statistics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How often each value has come up, in bounded memory. Once there are too many different values,
 * all lose their last binary digits, as few as will do. So what it holds depends only on which
 * values it was given, and neither on their order nor on how they were split into shards. The mean
 * and the deviation are exact.
 */
public final class Frequencies {
  private static final String PREFIX = "tally ";
  private static final int MANTISSA = 52;

  /** A larger value's square would overflow. */
  private static final double LARGEST = 1e140;

  private final int mostValues;
  private final ExactSum sum = new ExactSum();
  private final ExactSum squares = new ExactSum();

  /** An open-addressed table of the values' bits. A count of 0 marks a free place. */
  private long[] keys = new long[4];

  private int[] counts = new int[4];
  private int distinct;
  private int dropped;
  private long size;
  private boolean whole = true;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  /**
   * @param mostValues how many different values it keeps, at up to 32 bytes each
   */
  public Frequencies(int mostValues) {
    this.mostValues = mostValues;
  }

  /** Leaves out a value that is not finite. */
  public void add(double value) {
    if (!(Math.abs(value) < LARGEST)) {
      return;
    }
    size++;
    sum.add(value);
    double square = value * value;
    squares.add(square);
    boolean isWhole = value == Math.rint(value);
    if (!isWhole || square > 0x1p53) {
      squares.add(Math.fma(value, value, -square));
    }
    whole &= isWhole;
    least = value < least ? value + 0.0 : least;
    greatest = value > greatest ? value + 0.0 : greatest;
    count(Double.doubleToRawLongBits(value + 0.0), 1);
  }

  public long size() {
    return size;
  }

  public double mean() {
    return size == 0
        ? Double.NaN
        : sum.value().divide(BigDecimal.valueOf(size), MathContext.DECIMAL128).doubleValue();
  }

  /** The sample standard deviation. */
  public double deviation() {
    if (size < 2) {
      return Double.NaN;
    }
    BigDecimal n = BigDecimal.valueOf(size);
    BigDecimal spread = squares.value().multiply(n).subtract(sum.value().pow(2));
    return Math.sqrt(
        Math.max(
            0,
            spread
                .divide(n.multiply(BigDecimal.valueOf(size - 1)), MathContext.DECIMAL128)
                .doubleValue()));
  }

  /** The standard error of the mean. */
  public double error() {
    return deviation() / Math.sqrt(size);
  }

  /** The values in ascending order, with how many lie at or below each. */
  public Cumulative cumulative() {
    double[] values =
        IntStream.range(0, keys.length)
            .filter(k -> counts[k] > 0)
            .mapToDouble(k -> Double.longBitsToDouble(keys[k]))
            .toArray();
    Arrays.sort(values);
    long[] upTo = new long[values.length];
    for (int k = 0; k < values.length; k++) {
      long key = Double.doubleToRawLongBits(values[k]);
      upTo[k] = counts[place(key)] + (k > 0 ? upTo[k - 1] : 0);
      values[k] = middle(key);
    }
    return new Cumulative(values, upTo);
  }

  /** All that it holds, with nothing that CSV would quote, for {@link #add(String)}. */
  public String text() {
    return PREFIX
        + String.join(
            "|",
            mostValues + " " + dropped + " " + whole + " " + least + " " + greatest,
            sum.parts().mapToObj(Double::toString).collect(Collectors.joining(" ")),
            squares.parts().mapToObj(Double::toString).collect(Collectors.joining(" ")),
            IntStream.range(0, keys.length)
                .filter(k -> counts[k] > 0)
                .mapToObj(k -> Double.longBitsToDouble(keys[k]) + " " + counts[k])
                .collect(Collectors.joining(" ")));
  }

  /** Whether a text may be what {@link #text} gave. */
  public static boolean isText(String text) {
    return text.startsWith(PREFIX);
  }

  /** An empty one with the limit of the one that gave a {@link #text}. */
  public static Frequencies like(String text) {
    return new Frequencies(
        Math.max(64, Integer.parseInt(text.substring(PREFIX.length()).split(" ", 2)[0])));
  }

  /** Adds the values of another's {@link #text}, or throws an {@link IllegalArgumentException}. */
  public void add(String text) {
    String[][] fields =
        Stream.of(text.substring(PREFIX.length()).split("\\|", -1))
            .map(field -> field.isEmpty() ? new String[0] : field.split(" "))
            .toArray(String[][]::new);
    if (fields.length != 4 || fields[0].length != 5 || fields[3].length % 2 != 0) {
      throw new IllegalArgumentException("Not a tally");
    }
    whole &= Boolean.parseBoolean(fields[0][2]);
    least = Math.min(least, Double.parseDouble(fields[0][3]));
    greatest = Math.max(greatest, Double.parseDouble(fields[0][4]));
    Stream.of(fields[1]).mapToDouble(Frequencies::finite).forEach(sum::add);
    Stream.of(fields[2]).mapToDouble(Frequencies::finite).forEach(squares::add);
    dropped = Math.clamp(Integer.parseInt(fields[0][1]), dropped, Long.SIZE - 2);
    rebuild(keys.length);
    for (int k = 0; k < fields[3].length; k += 2) {
      int count = Integer.parseInt(fields[3][k + 1]);
      if (count < 1 || size + count > Integer.MAX_VALUE) {
        throw new IllegalArgumentException("Not a count");
      }
      size += count;
      count(Double.doubleToRawLongBits(finite(fields[3][k])), count);
    }
  }

  private static double finite(String text) {
    double value = Double.parseDouble(text);
    if (!(Math.abs(value) < LARGEST * LARGEST * Integer.MAX_VALUE)) {
      throw new IllegalArgumentException("Not a finite number");
    }
    return value;
  }

  /** The value that stands for all those with these leading digits. */
  private double middle(long key) {
    double inner = Double.longBitsToDouble(key);
    double half = (Double.longBitsToDouble(key + (1L << dropped)) - inner) / 2;
    if (dropped == 0 || inner == 0 || dropped > MANTISSA) {
      return Math.clamp(inner, least, greatest);
    }
    return Math.clamp(inner + (whole ? (long) half : half), least, greatest);
  }

  private void count(long bits, int times) {
    insert(bits, times);
    while (distinct > mostValues) {
      dropped++;
      rebuild(keys.length);
    }
    if (4 * distinct > 3 * keys.length) {
      rebuild(2 * keys.length);
    }
  }

  private void insert(long bits, int times) {
    long key = bits >>> dropped << dropped;
    int place = place(key);
    distinct += counts[place] == 0 ? 1 : 0;
    keys[place] = key;
    counts[place] += times;
  }

  private int place(long key) {
    int mask = keys.length - 1;
    int place = (int) ((key ^ key >>> 32) * 0x9e3779b97f4a7c15L >>> 40) & mask;
    while (counts[place] > 0 && keys[place] != key) {
      place = place + 1 & mask;
    }
    return place;
  }

  private void rebuild(int length) {
    long[] oldKeys = keys;
    int[] oldCounts = counts;
    keys = new long[length];
    counts = new int[length];
    distinct = 0;
    for (int k = 0; k < oldKeys.length; k++) {
      if (oldCounts[k] > 0) {
        insert(oldKeys[k], oldCounts[k]);
      }
    }
  }
}
