package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.limen.model.Model;

/**
 * Writes the past of the delayed states as a vector: their values at Gauss nodes, on pieces that
 * end at pulses and at the echoes of pulses through the delays. Without delays it is empty.
 */
public final class HistoryMesh {
  private static final int ECHO_DEPTH = 3;
  private static final int MOST_ECHO_EDGES = 40;
  private static final double SAME_TIME = 1e-9;

  private final int[] delayed;
  private final double[] edges;
  private final double[] jumps;

  /**
   * @param firstState the states from this one on are written down, if the model reads them late
   * @param refinement each step up halves the pieces
   */
  public HistoryMesh(Model model, Rhythm rhythm, int firstState, int refinement) {
    this(model, rhythm, rhythm.parameters(), firstState, refinement);
  }

  /** The same for a model that has further parameters after those of the rhythm. */
  public HistoryMesh(Model model, Rhythm rhythm, double[] values, int firstState, int refinement) {

    double[] lags =
        model.delayedReads().stream()
            .mapToDouble(read -> Lags.longest(read, model, values))
            .filter(lag -> lag > 0)
            .distinct()
            .toArray();
    double longest = Arrays.stream(lags).max().orElse(0);
    this.delayed =
        model.delayedReads().stream()
            .mapToInt(read -> read.state().index())
            .filter(state -> state >= firstState && longest > 0)
            .distinct()
            .toArray();
    jumps = longest > 0 ? kinks(rhythm, lags, longest) : new double[0];
    double shortestPeriod = Arrays.stream(rhythm.periods()).min().orElse(longest);
    edges =
        longest > 0
            ? divided(longest, Math.min(longest, shortestPeriod) / 2, refinement)
            : new double[] {0};
  }

  public int size() {
    return delayed.length * (edges.length - 1) * Past.NODES.size();
  }

  public double longestLag() {
    return -edges[0];
  }

  /** The state that the entry at this position belongs to. */
  public int owner(int position) {
    return delayed[position / Past.NODES.size() % delayed.length];
  }

  /** The present values followed by the past of the states, each read from {@code offset} on. */
  public double[] write(double[] present, Past past, int offset) {
    double[] vector = Arrays.copyOf(present, present.length + size());
    int position = present.length;
    for (int piece = 0; piece + 1 < edges.length; piece++) {
      for (int state : delayed) {
        for (int node = 0; node < Past.NODES.size(); node++) {
          vector[position++] = past.value(offset + state, nodeTime(piece, node));
        }
      }
    }
    return vector;
  }

  /** The past held at the end of a vector. The states that it leaves out stay as they are now. */
  public Past read(double[] now, double[] vector) {
    return read(Past.constant(now), vector);
  }

  /** The same, where the states that it leaves out have a past of their own. */
  public Past read(Past others, double[] vector) {
    double[] now = others.now();
    if (longestLag() == 0) {
      return Past.constant(now);
    }
    int nodes = Past.NODES.size();
    int position = vector.length - size();
    List<Past.Piece> pieces = new ArrayList<>();
    for (int piece = 0; piece + 1 < edges.length; piece++) {
      Past.Piece filled = Past.Piece.constant(now, edges[piece], edges[piece + 1]);
      for (int state = 0; state < now.length && !others.pieces().isEmpty(); state++) {
        for (int node = 0; node < nodes; node++) {
          filled.values()[state][node] = others.value(state, nodeTime(piece, node));
        }
      }
      for (int state : delayed) {
        System.arraycopy(vector, position, filled.values()[state], 0, nodes);
        position += nodes;
      }
      pieces.add(filled);
    }
    // A vector from a linear solver is not continuous from piece to piece.
    return new Past(now, pieces, Arrays.copyOfRange(edges, 1, edges.length));
  }

  /** The states of several pasts on one mesh, side by side. */
  public static Past joined(List<Past> pasts) {
    double[] now = pasts.stream().flatMapToDouble(past -> Arrays.stream(past.now())).toArray();
    Past first = pasts.getFirst();
    List<Past.Piece> pieces = new ArrayList<>();
    for (int i = 0; i < first.pieces().size(); i++) {
      int piece = i;
      double[][] values =
          pasts.stream()
              .flatMap(past -> Arrays.stream(past.pieces().get(piece).values()))
              .toArray(double[][]::new);
      pieces.add(new Past.Piece(first.pieces().get(i).from(), first.pieces().get(i).to(), values));
    }
    return new Past(now, pieces, first.jumps());
  }

  private double nodeTime(int piece, int node) {
    return edges[piece] + (edges[piece + 1] - edges[piece]) * Past.NODES.node(node);
  }

  private static double[] kinks(Rhythm rhythm, double[] lags, double longest) {
    NavigableSet<Double> times = new TreeSet<>();
    List<Double> shifts = List.of(0.0);
    for (int depth = 0; depth <= ECHO_DEPTH; depth++) {
      NavigableSet<Double> more = new TreeSet<>(times);
      for (Rhythm.Train train : rhythm.trains()) {
        for (double shift : shifts) {
          double first = train.phase() + shift;
          for (double turn = -Math.ceil(first / train.period());
              first + turn * train.period() > -longest;
              turn--) {
            addApart(more, first + turn * train.period(), longest);
          }
        }
      }
      if (depth > 0 && more.size() > MOST_ECHO_EDGES) {
        break;
      }
      times = more;
      shifts =
          shifts.stream()
              .flatMap(shift -> Arrays.stream(lags).mapToObj(lag -> shift + lag))
              .distinct()
              .toList();
    }
    return times.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static void addApart(NavigableSet<Double> times, double time, double longest) {
    double gap = SAME_TIME * longest;
    if (time < -gap && time > gap - longest && times.subSet(time - gap, time + gap).isEmpty()) {
      times.add(time);
    }
  }

  private double[] divided(double longest, double widest, int refinement) {
    List<Double> all = new ArrayList<>(List.of(-longest));
    for (int i = 0; i <= jumps.length; i++) {
      double from = all.getLast();
      double to = i < jumps.length ? jumps[i] : 0;
      int parts = (int) Math.max(1, Math.ceil((to - from) / widest - SAME_TIME)) << refinement;
      for (int part = 1; part <= parts; part++) {
        all.add(part == parts ? to : from + (to - from) * part / parts);
      }
    }
    return all.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
