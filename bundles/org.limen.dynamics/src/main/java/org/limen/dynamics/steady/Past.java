package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.limen.dynamics.linear.Interpolation;
import org.limen.dynamics.linear.Matrices;

/**
 * All that decides a model's future: the state now and, where there are delays, the states before.
 * Times are counted from now, so they are negative. The arrays are shared and must not be changed.
 *
 * @param pieces the earlier states, oldest first and up to now; none for a constant past
 * @param jumps the times at which the earlier states are not smooth
 */
public record Past(double[] now, List<Piece> pieces, double[] jumps) {
  /** As many nodes as reproduce the solver's dense output exactly. */
  static final Interpolation NODES = Interpolation.gauss(8);

  /**
   * A polynomial for each state.
   *
   * @param values for each state, its values at the nodes
   */
  public record Piece(double from, double to, double[][] values) {
    Piece shifted(double by) {
      return new Piece(from + by, to + by, values);
    }

    static Piece constant(double[] state, double from, double to) {
      double[][] values = new double[state.length][NODES.size()];
      for (int i = 0; i < state.length; i++) {
        Arrays.fill(values[i], state[i]);
      }
      return new Piece(from, to, values);
    }
  }

  /** A state that has always been as it is. */
  public static Past constant(double[] now) {
    return new Past(now, List.of(), new double[0]);
  }

  /**
   * A smooth function of time, as far back as a lag.
   *
   * @param scale a time in which it goes round about once
   */
  public static Past sampled(double lag, double scale, DoubleFunction<double[]> state) {
    double[] now = state.apply(0);
    int count = (int) Math.ceil(NODES.size() * lag / scale);
    List<Piece> pieces = new ArrayList<>();
    for (int k = count; k > 0; k--) {
      Piece piece = Piece.constant(now, -lag * k / count, -lag * (k - 1) / count);
      for (int node = 0; node < NODES.size(); node++) {
        double[] then = state.apply(piece.from() + lag / count * NODES.node(node));
        for (int i = 0; i < now.length; i++) {
          piece.values()[i][node] = then[i];
        }
      }
      pieces.add(piece);
    }
    return new Past(now, pieces, new double[0]);
  }

  /** A state at an earlier time. At a jump, it is the value before the jump. */
  public double value(int state, double time) {
    if (pieces.isEmpty()) {
      return now[state];
    }
    int low = 0;
    int high = pieces.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (pieces.get(middle).to() < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    Piece piece = pieces.get(low);
    double share = Math.clamp((time - piece.from()) / (piece.to() - piece.from()), 0, 1);
    return NODES.value(piece.values()[state], 0, share);
  }

  /** With the same change made to the state at every time. The rule returns a new array. */
  public Past map(UnaryOperator<double[]> rule) {
    double[] present = rule.apply(now);
    List<Piece> changed = new ArrayList<>();
    for (Piece piece : pieces) {
      double[][] values = new double[present.length][NODES.size()];
      for (int node = 0; node < NODES.size(); node++) {
        double[] state = new double[now.length];
        int at = node;
        Arrays.setAll(state, i -> piece.values()[i][at]);
        double[] mapped = rule.apply(state);
        for (int i = 0; i < mapped.length; i++) {
          values[i][node] = mapped[i];
        }
      }
      changed.add(new Piece(piece.from(), piece.to(), values));
    }
    return new Past(present, changed, jumps);
  }

  /** A share of the way from this to another, at every time. */
  public Past towards(Past other, double share) {
    List<Piece> between = new ArrayList<>();
    for (Piece piece : pieces) {
      double[][] values = new double[now.length][NODES.size()];
      for (int node = 0; node < NODES.size(); node++) {
        double time = piece.from() + (piece.to() - piece.from()) * NODES.node(node);
        for (int i = 0; i < now.length; i++) {
          double own = piece.values()[i][node];
          values[i][node] = own + share * (other.value(i, time) - own);
        }
      }
      between.add(new Piece(piece.from(), piece.to(), values));
    }
    return new Past(Matrices.plus(now, share, Matrices.plus(other.now, -1, now)), between, jumps);
  }

  /** The rates of change at every time, given those of now. */
  public Past slopes(double[] present) {
    double[][] differentiation = NODES.differentiation();
    List<Piece> slopes = new ArrayList<>();
    for (Piece piece : pieces) {
      double[][] values = new double[now.length][NODES.size()];
      for (int i = 0; i < now.length; i++) {
        double[] own = piece.values()[i];
        Arrays.setAll(
            values[i],
            node -> Matrices.dot(differentiation[node], own) / (piece.to() - piece.from()));
      }
      slopes.add(new Piece(piece.from(), piece.to(), values));
    }
    return new Past(present, slopes, jumps);
  }

  /** The largest size of one state, now or before. */
  public double largest(int state) {
    double most = Math.abs(now[state]);
    for (Piece piece : pieces) {
      for (double value : piece.values()[state]) {
        most = Math.max(most, Math.abs(value));
      }
    }
    return most;
  }
}
