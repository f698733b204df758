package org.limen.threshold;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Arnoldi;
import org.limen.dynamics.linear.Eigenvalues;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.HistoryMesh;
import org.limen.dynamics.steady.Past;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.AnalysisException;

/**
 * Growth on a periodic orbit, from the dominant Floquet multiplier. A few compartments give a
 * monodromy matrix; many, or a past on a mesh, give an operator for Arnoldi's method.
 */
final class PeriodicGrowth implements Growth {
  private static final int LARGEST_MATRIX = 16;
  private static final int FINEST_MESH = 5;
  private static final double MESH_AGREEMENT = 1e-8;
  private static final double SAME_SHAPE = 1e-9;
  private static final double SEARCH = 0.02;

  private final InvasionModel invasion;
  private final Rhythm rhythm;
  private final Past diseaseFree;
  private final double period;
  private final DoubleFunction<LinearRun> runs;
  private final Map<Double, Double> known = new HashMap<>();
  private HistoryMesh mesh;
  private boolean refined;

  PeriodicGrowth(
      InvasionModel invasion,
      Rhythm rhythm,
      Past diseaseFree,
      double period,
      DoubleFunction<LinearRun> runs) {
    this.invasion = invasion;
    this.rhythm = rhythm;
    boolean readsPastOfOrbit =
        invasion.linear.delayedReads().stream()
            .anyMatch(read -> read.state().index() < invasion.offset());
    this.diseaseFree = readsPastOfOrbit ? runs.apply(1).recalled(diseaseFree, period) : diseaseFree;
    this.period = period;
    this.runs = runs;
    mesh = mesh(0);
  }

  @Override
  public double rate(double factor) {
    return rateBeside(Double.NaN, factor);
  }

  @Override
  public double rateBeside(double target, double factor) {
    return known.containsKey(factor) ? known.get(factor) : compute(factor, target);
  }

  private double remembered(double factor, double rate) {
    known.put(factor, rate);
    return rate;
  }

  /**
   * @param target the rate that a search is after, or NaN for full accuracy
   */
  private double compute(double factor, double target) {
    LinearRun run = runs.apply(factor);
    if (mesh.size() == 0 && invasion.infected.length <= LARGEST_MATRIX) {
      return remembered(factor, byMatrix(run));
    }
    // Covering the longest lag smooths the past, and sets the dominant multiplier further apart.
    double span = period * Math.max(1, Math.ceil(mesh.longestLag() / period));
    Past spread = LinearRun.beside(diseaseFree, LinearRun.spread(invasion.infected.length));
    LinearRun.Result first = run.advance(spread, 0, span);
    LinearRun.Result second =
        Double.isFinite(first.logScale()) ? run.advance(first.past(), 0, span) : first;
    if (!Double.isFinite(second.logScale()) || sameShape(first.past(), second.past())) {
      return remembered(factor, second.logScale() / span);
    }
    if (unevenness(first.past(), second.past())
        < SEARCH * Math.abs(second.logScale() - target * span)) {
      return second.logScale() / span;
    }
    DoubleSupplier onMesh = () -> byArnoldi(run, second, span);
    return remembered(
        factor, refined || mesh.size() == 0 ? onMesh.getAsDouble() : refineMesh(onMesh));
  }

  /** The multiplier lies between the least and the greatest growth of an entry (Collatz 1942). */
  private double unevenness(Past earlier, Past later) {
    double[] before = vector(earlier);
    double[] after = vector(later);
    return IntStream.range(0, before.length)
        .filter(i -> before[i] != 0 || after[i] != 0)
        .mapToDouble(i -> before[i] > 0 ? Math.abs(Math.log(after[i] / before[i])) : Double.NaN)
        .max()
        .orElse(0);
  }

  /** A long period leaves nothing but the dominant mode, and needs neither a mesh nor a basis. */
  private boolean sameShape(Past earlier, Past later) {
    double[] change = Matrices.plus(vector(later), -1, vector(earlier));
    return Matrices.largest(inUnits(change, units(later))) < SAME_SHAPE;
  }

  private HistoryMesh mesh(int refinement) {
    return new HistoryMesh(invasion.linear, rhythm, invasion.offset(), refinement);
  }

  /** Halves the pieces until that leaves the rate as it is, and keeps that mesh. */
  private double refineMesh(DoubleSupplier rate) {
    double coarse = rate.getAsDouble();
    for (int refinement = 1; refinement <= FINEST_MESH; refinement++) {
      mesh = mesh(refinement);
      double fine = rate.getAsDouble();
      if (fine == coarse
          || Math.abs(fine - coarse) * Math.max(period, mesh.longestLag()) < MESH_AGREEMENT) {
        refined = true;
        return fine;
      }
      coarse = fine;
    }
    mesh = mesh(0);
    throw new AnalysisException(
        "The multiplier did not converge: the model changes too abruptly within its delays.");
  }

  private double byMatrix(LinearRun run) {
    int size = invasion.infected.length;
    LinearRun.Result[] columns = new LinearRun.Result[size];
    double largest = Double.NEGATIVE_INFINITY;
    for (int column = 0; column < size; column++) {
      double[] unit = new double[size];
      unit[column] = 1;
      columns[column] = run.advance(LinearRun.beside(diseaseFree, unit), 0, period);
      largest = Math.max(largest, columns[column].logScale());
    }
    if (largest == Double.NEGATIVE_INFINITY) {
      return largest;
    }
    double[][] transposed = new double[size][];
    for (int column = 0; column < size; column++) {
      transposed[column] =
          Matrices.times(
              Math.exp(columns[column].logScale() - largest), present(columns[column].past()));
    }
    return (Math.log(Eigenvalues.spectralRadius(transposed)) + largest) / period;
  }

  /**
   * @param second the end of two spans from a spread start
   */
  private double byArnoldi(LinearRun run, LinearRun.Result second, double span) {
    double[] units = units(second.past());
    UnaryOperator<double[]> map =
        scaled -> {
          double[] start = new double[scaled.length];
          Arrays.setAll(start, i -> scaled[i] * units[i]);
          LinearRun.Result end = run.advance(past(start), 0, span);
          return inUnits(
              Matrices.times(Math.exp(end.logScale() - second.logScale()), vector(end.past())),
              units);
        };
    // A little of everything again, in case two periods have all but removed a slow mode.
    double[] start =
        Matrices.plus(inUnits(vector(second.past()), units), 0.01, LinearRun.spread(units.length));
    double radius =
        new Arnoldi(map, start)
            .radius(300, any -> 1e-11)
            .orElseThrow(() -> new AnalysisException("The multiplier did not converge."));
    return (Math.log(radius) + second.logScale()) / span;
  }

  /** Each state's own size, since hosts and vectors may differ a millionfold. */
  private double[] units(Past past) {
    int count = invasion.infected.length;
    double[] units = new double[count + mesh.size()];
    Arrays.setAll(
        units, i -> past.largest(i < count ? invasion.offset() + i : mesh.owner(i - count)));
    Arrays.setAll(units, i -> units[i] > 0 ? Math.max(units[i], 1e-8) : 1);
    return units;
  }

  private static double[] inUnits(double[] vector, double[] units) {
    Arrays.setAll(vector, i -> vector[i] / units[i]);
    return vector;
  }

  private double[] present(Past past) {
    return Arrays.copyOfRange(past.now(), invasion.offset(), past.now().length);
  }

  private double[] vector(Past past) {
    return mesh.write(present(past), past, 0);
  }

  private Past past(double[] vector) {
    return mesh.read(
        LinearRun.beside(diseaseFree, Arrays.copyOf(vector, invasion.infected.length)), vector);
  }
}
