package org.limen.threshold.growth;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.HistoryMesh;
import org.limen.dynamics.steady.Past;

/**
 * Writes the linearised states, with their past on a mesh, as one vector.
 *
 * @param diseaseFree the uninfected compartments at time 0, which come first in the linear model
 * @param size the number of linearised states
 */
record Coordinates(Past diseaseFree, int size, HistoryMesh mesh) {
  /** A state smaller than this, beside the largest, is measured in this unit. */
  private static final double SMALLEST_UNIT = 1e-8;

  /** Some of every linearised state. */
  Past spread() {
    return LinearRun.beside(diseaseFree, LinearRun.spread(size));
  }

  double[] vector(Past past) {
    return mesh.write(Arrays.copyOfRange(past.now(), offset(), past.now().length), past, 0);
  }

  Past past(double[] vector) {
    return mesh.read(LinearRun.beside(diseaseFree, Arrays.copyOf(vector, size)), vector);
  }

  /** Each state's own size, since hosts and vectors may differ a millionfold. */
  double[] units(Past past) {
    double[] units = new double[size + mesh.size()];
    Arrays.setAll(units, i -> past.largest(i < size ? offset() + i : mesh.owner(i - size)));
    Arrays.setAll(units, i -> units[i] > 0 ? Math.max(units[i], SMALLEST_UNIT) : 1);
    return units;
  }

  /** How far two pasts of the same size differ in shape. */
  double distance(Past earlier, Past later) {
    return Matrices.largest(over(Matrices.plus(vector(later), -1, vector(earlier)), units(later)));
  }

  /** The multiplier lies between the least and the greatest growth of an entry (Collatz 1942). */
  double unevenness(Past earlier, Past later) {
    double[] before = vector(earlier);
    double[] after = vector(later);
    return IntStream.range(0, before.length)
        .filter(i -> before[i] != 0 || after[i] != 0)
        .mapToDouble(i -> before[i] > 0 ? Math.abs(Math.log(after[i] / before[i])) : Double.NaN)
        .max()
        .orElse(0);
  }

  static double[] over(double[] vector, double[] units) {
    return IntStream.range(0, vector.length).mapToDouble(i -> vector[i] / units[i]).toArray();
  }

  private int offset() {
    return diseaseFree.now().length;
  }
}
