package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.limen.dynamics.linear.Interpolation;
import org.limen.dynamics.linear.Matrices;
import org.limen.solver.Segment;
import org.limen.solver.WideState;

/**
 * All that decides a model's future: the state now and, where there are delays, the states before.
 * Times are counted from now, so they are negative. The arrays are shared and must not be changed.
 *
 * @param pieces the earlier states, oldest first and up to now; none for a constant past
 * @param jumps the times at which the earlier states are not smooth
 * @param depths for each state, the logarithm of the factor by which it is smaller than it is
 *     written now; empty if all are 0. A state too small for a double is written as about {@link
 *     #DEEP}, so that only one that is truly absent is ever zero.
 */
public record Past(double[] now, List<Piece> pieces, double[] jumps, double[] depths) {
  /** As many nodes as reproduce the solver's dense output exactly. */
  static final Interpolation NODES = Interpolation.gauss(8);

  /** Nothing in any sum, and with room below it for the state's recent past. */
  static final double DEEP = 1e-250;

  private static final double DEPTH_STEP = 50;
  private static final double[] SHALLOW = {};

  /** A falling state below this share of the size that it once had is gone. */
  private static final double GONE = 1e-12;

  /**
   * A polynomial for each state.
   *
   * @param values for each state, its values at the nodes
   * @param depths as in {@link Past}
   */
  public record Piece(double from, double to, double[][] values, double[] depths) {
    public Piece(double from, double to, double[][] values) {
      this(from, to, values, SHALLOW);
    }

    Piece shifted(double by) {
      return new Piece(from + by, to + by, values, depths);
    }

    static Piece constant(double[] state, double from, double to) {
      double[][] values = new double[state.length][NODES.size()];
      for (int i = 0; i < state.length; i++) {
        Arrays.fill(values[i], state[i]);
      }
      return new Piece(from, to, values);
    }

    /** A step of a run, with its times counted from another. */
    static Piece of(Segment step, int states, double origin) {
      double[][] values = new double[states][NODES.size()];
      double[] depths = SHALLOW;
      WideState[] nodes = new WideState[NODES.size()];
      for (int node = 0; node < nodes.length; node++) {
        nodes[node] = new WideState(states);
        step.read(step.start() + (step.end() - step.start()) * NODES.node(node), nodes[node]);
      }
      for (int i = 0; i < states; i++) {
        double depth = depthOf(nodes[nodes.length / 2], i);
        depths = withDepth(depths, i, depth, states);
        for (int node = 0; node < nodes.length; node++) {
          values[i][node] = written(nodes[node], i, depth);
        }
      }
      return new Piece(step.start() - origin, step.end() - origin, values, depths);
    }
  }

  public Past(double[] now, List<Piece> pieces, double[] jumps) {
    this(now, pieces, jumps, SHALLOW);
  }

  /** The end of a run, however small its states. */
  static Past of(WideState end, List<Piece> pieces, double[] jumps) {
    double[] now = new double[end.size()];
    double[] depths = SHALLOW;
    for (int i = 0; i < now.length; i++) {
      double depth = depthOf(end, i);
      depths = withDepth(depths, i, depth, now.length);
      now[i] = written(end, i, depth);
    }
    return new Past(now, pieces, jumps, depths);
  }

  /** A state, however small, that has always been as it is. */
  public static Past constant(WideState now) {
    return of(now, List.of(), new double[0]);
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
    Piece piece = pieceAt(time);
    double share = Math.clamp((time - piece.from()) / (piece.to() - piece.from()), 0, 1);
    return NODES.value(piece.values()[state], 0, share);
  }

  /** The logarithm of the factor by which a state was smaller than its {@link #value}. */
  double depth(int state, double time) {
    return depth(pieces.isEmpty() ? depths : pieceAt(time).depths(), state);
  }

  /** The logarithm of a state's true size now. */
  public double logSize(int state) {
    return Math.log(Math.abs(now[state])) + depth(depths, state);
  }

  /** The states now, at their true sizes. */
  WideState wide() {
    WideState state = WideState.of(now);
    for (int i = 0; i < depths.length; i++) {
      state = depths[i] < 0 ? state.withLogSize(i, Math.signum(now[i]), logSize(i)) : state;
    }
    return state;
  }

  /** The largest difference from another in any state now, as a share of that state. */
  public double distance(Past other) {
    double most = 0;
    for (int i = 0; i < now.length; i++) {
      double size = Math.max(largest(i), other.largest(i));
      double share =
          depth(depths, i) < 0
              ? -Math.expm1(-Math.abs(logSize(i) - other.logSize(i)))
              : size == 0 ? 0 : Math.abs(now[i] - other.now[i]) / size;
      most = Math.max(most, share);
    }
    return most;
  }

  /**
   * Whether a state is next to nothing. Only with the rest of the model settled, and the state
   * falling, does that mean that it is gone: an infection comes back from any depth.
   *
   * @param size the largest that the state has been
   */
  public static boolean isNegligible(double value, double size) {
    return value < GONE * size;
  }

  /** With these states at zero, now and before. */
  public Past without(int[] states) {
    return map(
        state -> {
          double[] rest = state.clone();
          Arrays.stream(states).forEach(i -> rest[i] = 0);
          return rest;
        });
  }

  /** The states at these positions alone. */
  public Past select(int[] states) {
    UnaryOperator<double[]> some = all -> all.length == 0 ? all : Matrices.select(all, states);
    List<Piece> parts = new ArrayList<>();
    for (Piece piece : pieces) {
      double[][] values =
          Arrays.stream(states).mapToObj(i -> piece.values()[i]).toArray(double[][]::new);
      parts.add(new Piece(piece.from(), piece.to(), values, some.apply(piece.depths())));
    }
    return new Past(some.apply(now), parts, jumps, some.apply(depths));
  }

  private Piece pieceAt(double time) {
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
    return pieces.get(low);
  }

  /**
   * With the same change made to the state at every time, and no depths. The rule returns a new
   * array.
   */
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
          double theirs =
              other.value(i, time) * Math.exp(other.depth(i, time) - depth(piece.depths(), i));
          values[i][node] = own + share * (theirs - own);
        }
      }
      between.add(new Piece(piece.from(), piece.to(), values, piece.depths()));
    }
    double[] theirs = new double[now.length];
    Arrays.setAll(theirs, i -> other.now[i] * Math.exp(depth(other.depths, i) - depth(depths, i)));
    return new Past(
        Matrices.plus(now, share, Matrices.plus(theirs, -1, now)), between, jumps, depths);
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

  private static double depth(double[] depths, int state) {
    return depths.length == 0 ? 0 : depths[state];
  }

  /** In coarse steps, so that two close runs are nearly always written alike. */
  private static double depthOf(WideState state, int index) {
    return Math.abs(state.value(index)) >= DEEP || state.signum(index) == 0
        ? 0
        : DEPTH_STEP * Math.floor((state.logSize(index) - Math.log(DEEP)) / DEPTH_STEP);
  }

  private static double written(WideState state, int index, double depth) {
    return depth == 0
        ? state.value(index)
        : state.signum(index) * Math.exp(state.logSize(index) - depth);
  }

  private static double[] withDepth(double[] depths, int state, double depth, int states) {
    double[] all = depths.length == 0 && depth < 0 ? new double[states] : depths;
    if (depth < 0) {
      all[state] = depth;
    }
    return all;
  }
}
