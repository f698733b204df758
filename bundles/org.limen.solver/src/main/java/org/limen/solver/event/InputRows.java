package org.limen.solver.event;

import java.util.Arrays;
import java.util.List;
import org.limen.model.data.Curve;
import org.limen.model.structure.PulseTrain;

/** Walks a run through the rows of its inputs, whose times are known and need no search. */
public final class InputRows {
  private final Read[] reads;
  private final double[] parameters;
  private final long[] pieces;
  private final double[] ends;
  private double next;
  private double origin;

  /**
   * A curve that is read at the time plus a constant.
   *
   * @param shiftSlot the entry of the parameter array that holds the constant
   */
  public record Read(Piece piece, int shiftSlot) {}

  public InputRows(List<Read> reads, double[] parameters) {
    this.reads = reads.toArray(Read[]::new);
    this.parameters = parameters;
    pieces = new long[reads.size()];
    ends = new double[reads.size()];
  }

  /** Begins a run, or a stage of one with other parameters. */
  public void reset(double from) {
    origin = from;
    Arrays.fill(ends, Double.NaN);
    next = reads.length == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  /** The time of the next row, or infinity. */
  public double next() {
    return next;
  }

  /** The most rows of any one input between two times. */
  public double count(double from, double to) {
    double most = 0;
    for (Read read : reads) {
      Curve curve = read.piece.curve();
      double shift = parameters[read.shiftSlot];
      most = Math.max(most, (double) curve.piece(to + shift) - curve.piece(from + shift));
    }
    return most;
  }

  /** Holds the pieces that follow a time, and says whether any is new. */
  public boolean settle(double t) {
    double reached = t + PulseTrain.rounding(t, origin);
    if (reached < next) {
      return false;
    }
    next = Double.POSITIVE_INFINITY;
    for (int k = 0; k < reads.length; k++) {
      if (!(ends[k] > reached)) {
        Curve curve = reads[k].piece.curve();
        double shift = parameters[reads[k].shiftSlot];
        pieces[k] = Double.isNaN(ends[k]) ? curve.piece(t + shift) : pieces[k] + 1;
        if (!(curve.end(pieces[k]) - shift > reached)) {
          pieces[k] = Math.max(pieces[k] + 1, curve.piece(reached + shift));
        }
        ends[k] = Math.max(curve.end(pieces[k]) - shift, Math.nextUp(reached));
        reads[k].piece.hold(pieces[k], parameters);
      }
      next = ends[k] < next ? ends[k] : next;
    }
    return true;
  }
}
