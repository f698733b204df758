package org.limen.planning.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.limen.model.Range;

/**
 * One control over time: a straight line in each interval, with jumps allowed between them. The
 * bounds hold throughout if they hold at the ends of each line.
 */
public record Profile(List<Piece> pieces) {
  /** A value this near a bound, as a share of the range, is on it. */
  private static final double ON_BOUND = 1e-9;

  /** No more intervals than this between two opposite bounds are taken for one switch. */
  private static final int SWITCH_PIECES = 3;

  /** A switch is placed to this share of the run, which leaves the cost wrong by its square. */
  private static final double SWITCH_RESOLUTION = 2e-5;

  private static final double GRADING = 8;

  /** The shortest interval, as a share of the run. */
  private static final double SHORTEST = 1e-8;

  public Profile {
    pieces = List.copyOf(pieces);
  }

  /** A line from one time to another. */
  public record Piece(double from, double to, double first, double last) {
    public double length() {
      return to - from;
    }

    public double at(double time) {
      return first == last ? first : first + (last - first) * ((time - from) / length());
    }

    double slope() {
      return (last - first) / length();
    }

    double area() {
      return 0.5 * (first + last) * length();
    }

    List<Piece> cutAt(double time) {
      double value = at(time);
      return List.of(new Piece(from, time, first, value), new Piece(time, to, value, last));
    }
  }

  /** Level in each interval between these times, at the value for its middle. */
  static Profile steps(double[] knots, DoubleUnaryOperator value) {
    List<Piece> pieces = new ArrayList<>();
    for (int k = 0; k + 1 < knots.length; k++) {
      double level = value.applyAsDouble(0.5 * (knots[k] + knots[k + 1]));
      pieces.add(new Piece(knots[k], knots[k + 1], level, level));
    }
    return new Profile(pieces);
  }

  /** The value at a time; at a jump, the one after it. */
  public double at(double time) {
    int low = 0;
    int high = pieces.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (pieces.get(middle).from() <= time) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    Piece piece = pieces.get(low);
    return piece.at(Math.clamp(time, piece.from(), piece.to()));
  }

  /** The mean over the run. */
  public double mean() {
    return pieces.stream().mapToDouble(Piece::area).sum() / span();
  }

  /** Whether it is on one bound or the other throughout. */
  public boolean isBangBang(Range range) {
    return pieces.stream().allMatch(piece -> side(piece, range) != 0);
  }

  /** The same function with level neighbours joined. */
  public Profile joined() {
    List<Piece> kept = new ArrayList<>();
    for (Piece piece : pieces) {
      Piece earlier = kept.isEmpty() ? null : kept.getLast();
      if (earlier != null
          && earlier.first() == earlier.last()
          && earlier.last() == piece.first()
          && piece.first() == piece.last()) {
        kept.set(
            kept.size() - 1, new Piece(earlier.from(), piece.to(), piece.last(), piece.last()));
      } else {
        kept.add(piece);
      }
    }
    return new Profile(kept);
  }

  /**
   * For each interval, the jumps at its ends times its length, in shares of the range and the run.
   *
   * @param bends whether to count too how far its line may lie from the curve that it follows
   */
  double[] roughness(Range range, boolean bends) {
    double[] roughness = new double[pieces.size()];
    for (int k = 0; k + 1 < pieces.size(); k++) {
      double jump = Math.abs(pieces.get(k + 1).first() - pieces.get(k).last()) / range.width();
      double bend = Math.abs(pieces.get(k + 1).slope() - pieces.get(k).slope()) / range.width();
      double shorter = Math.min(pieces.get(k).length(), pieces.get(k + 1).length());
      jump += bends ? bend * shorter / 8 : 0;
      roughness[k] += jump * pieces.get(k).length() / span();
      roughness[k + 1] += jump * pieces.get(k + 1).length() / span();
    }
    return roughness;
  }

  /** The same function with some intervals cut in two. */
  Profile halved(IntPredicate chosen) {
    List<Piece> finer = new ArrayList<>();
    for (int k = 0; k < pieces.size(); k++) {
      Piece piece = pieces.get(k);
      boolean cut = chosen.test(k) && piece.length() > SHORTEST * span();
      finer.addAll(cut ? piece.cutAt(0.5 * (piece.from() + piece.to())) : List.of(piece));
    }
    return new Profile(finer);
  }

  /** The same function in intervals no longer than this share of the run. */
  Profile meshed(double share) {
    Profile finer = halved(k -> pieces.get(k).length() > share * span());
    return finer.pieces.size() == pieces.size() ? this : finer.meshed(share);
  }

  /** The same function with short intervals beside each switch, in which the switch can move. */
  Profile graded(Range range) {
    List<Piece> finer = new ArrayList<>();
    for (int k = 0; k < pieces.size(); k++) {
      Piece rest = pieces.get(k);
      double inset = rest.length() / GRADING;
      boolean coarse = rest.length() > SWITCH_RESOLUTION * span();
      if (coarse && switchesAfter(k - 1, range)) {
        finer.add(rest.cutAt(rest.from() + inset).getFirst());
        rest = rest.cutAt(rest.from() + inset).getLast();
      }
      finer.addAll(
          coarse && switchesAfter(k, range) ? rest.cutAt(rest.to() - inset) : List.of(rest));
    }
    return new Profile(finer);
  }

  /** With each short passage from one bound to the other made a jump, of the same area. */
  Profile sharpened(Range range) {
    int[] sides = pieces.stream().mapToInt(piece -> side(piece, range)).toArray();
    List<Piece> sharp = new ArrayList<>();
    int start = 0;
    while (start < sides.length) {
      int end =
          IntStream.range(start, sides.length)
              .filter(k -> sides[k] != 0)
              .findFirst()
              .orElse(sides.length);
      int before = start > 0 ? sides[start - 1] : end < sides.length ? -sides[end] : 0;
      int after = end < sides.length ? sides[end] : -before;
      List<Piece> passage = pieces.subList(start, end);
      boolean isSwitch = end > start && end - start <= SWITCH_PIECES && before * after < 0;
      sharp.addAll(isSwitch ? jump(passage, range, before > 0) : passage);
      sharp.addAll(pieces.subList(end, Math.min(end + 1, sides.length)));
      start = end + 1;
    }
    return new Profile(sharp);
  }

  private List<Piece> jump(List<Piece> passage, Range range, boolean highFirst) {
    double from = passage.getFirst().from();
    double to = passage.getLast().to();
    double first = highFirst ? range.high() : range.low();
    double last = highFirst ? range.low() : range.high();
    double area = passage.stream().mapToDouble(Piece::area).sum();
    double time = from + (area - last * (to - from)) / (first - last);
    if (Math.min(time - from, to - time) < SHORTEST * SWITCH_RESOLUTION * span()) {
      double level = time - from > to - time ? first : last;
      return List.of(new Piece(from, to, level, level));
    }
    return List.of(new Piece(from, time, first, first), new Piece(time, to, last, last));
  }

  private boolean switchesAfter(int k, Range range) {
    return k >= 0
        && k + 1 < pieces.size()
        && side(pieces.get(k), range) * side(pieces.get(k + 1), range) < 0;
  }

  /** 1 or -1 for an interval on the upper or the lower bound, and otherwise 0. */
  private static int side(Piece piece, Range range) {
    double slack = ON_BOUND * range.width();
    if (Math.min(piece.first(), piece.last()) >= range.high() - slack) {
      return 1;
    }
    return Math.max(piece.first(), piece.last()) <= range.low() + slack ? -1 : 0;
  }

  private double span() {
    return pieces.getLast().to() - pieces.getFirst().from();
  }
}
