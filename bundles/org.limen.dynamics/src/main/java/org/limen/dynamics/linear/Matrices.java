package org.limen.dynamics.linear;

import java.util.Arrays;

/** Small operations on plain arrays. Matrices are arrays of rows. */
public final class Matrices {
  private Matrices() {}

  /** A new vector {@code a + factor*b}. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  /** A new matrix {@code a + factor*b}. */
  public static double[][] plus(double[][] a, double factor, double[][] b) {
    double[][] sum = new double[a.length][];
    Arrays.setAll(sum, i -> plus(a[i], factor, b[i]));
    return sum;
  }

  public static double[] times(double factor, double[] vector) {
    return plus(new double[vector.length], factor, vector);
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The largest absolute entry; NaN if any entry is. */
  public static double largest(double[] vector) {
    double most = 0;
    for (double value : vector) {
      most = Math.max(most, Math.abs(value));
    }
    return most;
  }

  /** The largest absolute row sum. */
  public static double norm(double[][] matrix) {
    double most = 0;
    for (double[] row : matrix) {
      double sum = 0;
      for (double value : row) {
        sum += Math.abs(value);
      }
      most = Math.max(most, sum);
    }
    return most;
  }

  public static double[][] transpose(double[][] square) {
    double[][] result = new double[square.length][square.length];
    for (int i = 0; i < square.length; i++) {
      for (int j = 0; j < square.length; j++) {
        result[j][i] = square[i][j];
      }
    }
    return result;
  }

  /** A copy with {@code shift} added along the diagonal. */
  public static double[][] shifted(double[][] square, double shift) {
    double[][] result = new double[square.length][];
    for (int i = 0; i < square.length; i++) {
      result[i] = square[i].clone();
      result[i][i] += shift;
    }
    return result;
  }

  public static double[] select(double[] vector, int[] positions) {
    double[] result = new double[positions.length];
    for (int i = 0; i < positions.length; i++) {
      result[i] = vector[positions[i]];
    }
    return result;
  }

  /** The given rows and the same columns. */
  public static double[][] select(double[][] square, int[] positions) {
    double[][] result = new double[positions.length][];
    Arrays.setAll(result, i -> select(square[positions[i]], positions));
    return result;
  }

  /** The inverse of {@code select}: a vector of this size that is zero elsewhere. */
  public static double[] spread(double[] values, int[] positions, int size) {
    double[] all = new double[size];
    for (int i = 0; i < positions.length; i++) {
      all[positions[i]] = values[i];
    }
    return all;
  }

  public static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
  }

  /** The Euclidean length. */
  public static double[][] product(double[][] left, double[][] right) {
    double[][] columns = transpose(right);
    return Arrays.stream(left).map(row -> times(columns, row)).toArray(double[][]::new);
  }

  public static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  public static int[] select(int[] values, int[] positions) {
    return Arrays.stream(positions).map(position -> values[position]).toArray();
  }
}
