package org.limen.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** A multivariate Student distribution, whose heavy tails make it safe to propose from. */
final class Cloud {
  private static final int FREEDOM = 6;

  final double[] centre;

  /** The lower triangle whose product with its transpose is the scale matrix. */
  private final double[][] root;

  private final double logVolume;

  Cloud(double[] centre, double[][] covariance) {
    this.centre = centre;
    int size = centre.length;
    root = new double[size][size];
    double volume = 0;
    // Cholesky's method, with a floor where the library's would refuse a flat direction.
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        double rest = covariance[j][k];
        for (int m = 0; m < k; m++) {
          rest -= root[j][m] * root[k][m];
        }
        root[j][k] =
            k < j
                ? rest / root[k][k]
                : Math.sqrt(Math.max(rest, 1e-12 * Math.abs(covariance[j][j]) + Double.MIN_NORMAL));
      }
      volume += Math.log(root[j][j]);
    }
    logVolume = volume;
  }

  /** The mean and covariance of some points, drawn towards this one's shape if they are few. */
  Cloud refitted(List<double[]> points) {
    int size = centre.length;
    double[] mean = new double[size];
    points.forEach(point -> Arrays.setAll(mean, j -> mean[j] + point[j] / points.size()));
    double[][] covariance = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        double sum = 0;
        for (double[] point : points) {
          sum += (point[j] - mean[j]) * (point[k] - mean[k]);
        }
        for (int m = 0; m <= k; m++) {
          sum += size * root[j][m] * root[k][m];
        }
        covariance[j][k] = sum / (points.size() + size);
      }
    }
    return new Cloud(mean, covariance);
  }

  double[] draw(RandomGenerator random) {
    double squares = 0;
    for (int k = 0; k < FREEDOM; k++) {
      squares += Math.pow(random.nextGaussian(), 2);
    }
    return step(centre, Math.sqrt(FREEDOM / squares), random);
  }

  /** A normal step from a point, of this shape and so many times this size. */
  double[] step(double[] from, double size, RandomGenerator random) {
    double[] point = from.clone();
    for (int k = 0; k < point.length; k++) {
      double normal = size * random.nextGaussian();
      for (int j = k; j < point.length; j++) {
        point[j] += root[j][k] * normal;
      }
    }
    return point;
  }

  /** The square of the distance between two points, in this cloud's deviations. */
  double distance(double[] point, double[] other) {
    double[] white = new double[point.length];
    double squares = 0;
    for (int j = 0; j < white.length; j++) {
      double rest = point[j] - other[j];
      for (int k = 0; k < j; k++) {
        rest -= root[j][k] * white[k];
      }
      white[j] = rest / root[j][j];
      squares += white[j] * white[j];
    }
    return squares;
  }

  double logVolume() {
    return logVolume;
  }

  /** Up to a constant that is the same for all clouds of its dimension. */
  double logDensity(double[] point) {
    return -logVolume
        - (FREEDOM + point.length) / 2.0 * Math.log1p(distance(point, centre) / FREEDOM);
  }
}
