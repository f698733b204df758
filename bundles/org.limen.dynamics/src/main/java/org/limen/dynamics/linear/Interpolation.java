package org.limen.dynamics.linear;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Polynomial interpolation on fixed nodes, in barycentric form (Berrut and Trefethen 2004). */
public final class Interpolation {
  private final double[] nodes;
  private final double[] barycentric;

  private Interpolation(double[] nodes) {
    this.nodes = nodes;
    barycentric = new double[nodes.length];
    double unit = Math.abs(nodes[nodes.length - 1] - nodes[0]) / 4;
    for (int i = 0; i < nodes.length; i++) {
      barycentric[i] = 1;
      for (int j = 0; j < nodes.length; j++) {
        barycentric[i] *= j == i ? 1 : unit / (nodes[i] - nodes[j]);
      }
    }
  }

  /** On Chebyshev points from one end to the other, both included. */
  public static Interpolation chebyshev(int count, double first, double last) {
    double[] nodes = new double[count];
    Arrays.setAll(
        nodes, i -> first + (last - first) * (1 - Math.cos(Math.PI * i / (count - 1))) / 2);
    return new Interpolation(nodes);
  }

  /** On the Gauss points of [0, 1]. None is at an end, where a function may jump. */
  public static Interpolation gauss(int count) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(count, 0, 1);
    double[] nodes = new double[count];
    Arrays.setAll(nodes, rule::getPoint);
    return new Interpolation(nodes);
  }

  public int size() {
    return nodes.length;
  }

  public double node(int index) {
    return nodes[index];
  }

  /** The polynomial through the values that start at an offset in the array. */
  public double value(double[] values, int offset, double at) {
    double above = 0;
    double below = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (at == nodes[i]) {
        return values[offset + i];
      }
      double weight = barycentric[i] / (at - nodes[i]);
      above += weight * values[offset + i];
      below += weight;
    }
    return above / below;
  }

  /** What each node's value counts for at a point. */
  public double[] weightsAt(double at) {
    double[] weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      double[] unit = new double[nodes.length];
      unit[i] = 1;
      weights[i] = value(unit, 0, at);
    }
    return weights;
  }

  /** The matrix that turns values at the nodes into slopes there. */
  public double[][] differentiation() {
    double[][] matrix = new double[nodes.length][nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      for (int j = 0; j < nodes.length; j++) {
        if (j != i) {
          matrix[i][j] = barycentric[j] / barycentric[i] / (nodes[i] - nodes[j]);
          matrix[i][i] -= matrix[i][j];
        }
      }
    }
    return matrix;
  }
}
