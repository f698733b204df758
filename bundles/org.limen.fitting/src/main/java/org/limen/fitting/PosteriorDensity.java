package org.limen.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.limen.ensemble.Distribution;
import org.limen.model.Progress;
import org.limen.model.Range;

/**
 * The posterior on the sampler's scales: the problem's unknowns, then each scatter that is not
 * fixed. Safe to share.
 */
final class PosteriorDensity {
  /** From almost Poisson counts to a scatter beyond the curve's own height. */
  private static final Distribution DISPERSION = new Distribution.LogNormal(Math.log(0.1), 2);

  private static final double STEP = 1e-4;

  /** A start lies at least this far inside its bounds, where the scales are finite. */
  private static final double INSIDE = 1e-3;

  final List<Scale> scales = new ArrayList<>();

  private final FitProblem problem;
  private final Likelihood likelihood;
  private final int unknowns;
  private final List<Distribution> scatters = new ArrayList<>();

  PosteriorDensity(FitProblem problem, Optional<Distribution> dispersion, Progress progress) {
    this.problem = problem;
    likelihood = new Likelihood(problem, progress);
    unknowns = problem.unknowns().size();
    problem.unknowns().forEach(unknown -> scales.add(new Scale(unknown.prior())));
    for (FitProblem.Block block : problem.blocks()) {
      double square =
          Math.pow(
              IntStream.of(block.observations())
                  .mapToDouble(i -> Math.abs(problem.counts()[i]))
                  .max()
                  .orElse(1),
              2);
      scatters.add(
          switch (block.errors()) {
            case POISSON -> new Distribution.Uniform(new Range(0, 0));
            case NEGATIVE_BINOMIAL -> dispersion.orElse(DISPERSION);
            case LEAST_SQUARES ->
                new Distribution.LogUniform(new Range(1e-12 * square, 10 * square));
          });
    }
    scatters.stream().filter(prior -> !prior.isConstant()).map(Scale::new).forEach(scales::add);
  }

  Likelihood likelihood() {
    return likelihood;
  }

  /** The unknowns' values at a point. */
  double[] values(double[] z) {
    return IntStream.range(0, unknowns).mapToDouble(j -> scales.get(j).value(z[j])).toArray();
  }

  /** The scatter of each block at a point. */
  double[] scatters(double[] z) {
    double[] all = new double[scatters.size()];
    for (int block = 0, j = unknowns; block < all.length; block++) {
      all[block] =
          scatters.get(block).isConstant()
              ? scatters.get(block).range().low()
              : scales.get(j).value(z[j++]);
    }
    return all;
  }

  /** The blocks whose scatter is sampled. */
  int[] sampledBlocks() {
    return IntStream.range(0, scatters.size())
        .filter(block -> !scatters.get(block).isConstant())
        .toArray();
  }

  /** Its logarithm, up to a constant; minus infinity where the model cannot be run. */
  double at(double[] z) {
    double density = 0;
    for (int j = 0; j < z.length; j++) {
      density += scales.get(j).logDensity(z[j]);
    }
    return density > Double.NEGATIVE_INFINITY
        ? density - likelihood.loss(values(z), scatters(z))
        : density;
  }

  /** The priors of the unknowns, as a term that turns the search for a fit into one for a mode. */
  Descent.Penalty penalty() {
    return new Descent.Penalty() {
      @Override
      public double at(double[] position) {
        return IntStream.range(0, unknowns).mapToDouble(j -> cost(j, position[j])).sum();
      }

      @Override
      public void addSlope(double[] position, Likelihood.Slope slope) {
        for (int j = 0; j < unknowns; j++) {
          double h = STEP * Math.min(1, 10 * Math.min(position[j], 1 - position[j]));
          double before = cost(j, position[j] - h);
          double after = cost(j, position[j] + h);
          if (h > 0 && Double.isFinite(before + after)) {
            slope.gradient()[j] += (after - before) / (2 * h);
            slope.information()[j][j] +=
                Math.max(0, (after + before - 2 * cost(j, position[j])) / (h * h));
          }
        }
      }
    };
  }

  /** A normal approximation around a mode, from Fisher's information. */
  Cloud around(Likelihood.Point mode) {
    int size = scales.size();
    double[] z = new double[size];
    double[] stretch = new double[unknowns];
    double[][] precision = new double[size][size];
    double[][] information = likelihood.slope(mode, -1).information();
    for (int j = 0; j < unknowns; j++) {
      double position = Math.clamp(mode.position()[j], INSIDE * INSIDE, 1 - INSIDE * INSIDE);
      z[j] = line(j, position);
      stretch[j] =
          (problem.unknowns().get(j).positionOf(scales.get(j).value(z[j] + STEP)) - position)
              / STEP;
      for (int k = 0; k <= j; k++) {
        precision[j][k] = information[j][k] * stretch[j] * stretch[k];
        precision[k][j] = precision[j][k];
      }
    }
    int j = unknowns;
    for (int block : sampledBlocks()) {
      Distribution prior = scatters.get(block);
      z[j] =
          scales
              .get(j)
              .of(
                  Math.clamp(
                      mode.scatter()[block], prior.quantile(INSIDE), prior.quantile(1 - INSIDE)));
      precision[j][j++] = problem.blocks().get(block).observations().length / 8.0;
    }
    for (j = 0; j < size; j++) {
      precision[j][j] += Math.pow(scales.get(j).spread(), -2);
    }
    return new Cloud(
        z,
        new QRDecomposition(new Array2DRowRealMatrix(precision), -1)
            .getSolver()
            .getInverse()
            .getData());
  }

  private double line(int unknown, double position) {
    return scales.get(unknown).of(problem.unknowns().get(unknown).valueAt(position));
  }

  /** The likelihood already holds the prior of a random walk's step. */
  private double cost(int unknown, double position) {
    return problem.unknowns().get(unknown).isStep()
        ? 0
        : -scales.get(unknown).logDensity(line(unknown, position));
  }
}
