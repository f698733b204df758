package org.limen.dynamics.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.limen.model.AnalysisException;
import org.limen.solver.Observer;
import org.limen.solver.Segment;

/**
 * The phase condition, which says where on a cycle time 0 lies. It refers to no earlier solution,
 * so it is one fixed equation along a whole branch.
 */
sealed interface Phase {
  /** Watches a run over one period. */
  interface Gauge extends Observer {
    /** Zero if the run began at the right point. */
    double reading();
  }

  /**
   * @param from the time on the cycle at which the run begins; the readings of all legs add up
   */
  Gauge gauge(double period, double from);

  /** For a cycle that goes round twice before it closes. */
  Phase doubled();

  /**
   * Time 0 is at a crest of one harmonic of one state. Unlike the state's own peak, that moves
   * smoothly with the parameters, however flat or kinked the peak is.
   *
   * @param turns how often the harmonic goes round in a period
   */
  record Harmonic(int state, int turns) implements Phase {
    @Override
    public SineCoefficient gauge(double period, double from) {
      return new SineCoefficient(this, period, from, 0, new double[0]);
    }

    @Override
    public Phase doubled() {
      return new Harmonic(state, 2 * turns);
    }
  }

  /**
   * Time 0 is shortly before a firing of a {@code when} pulse, and so safely off its trigger.
   *
   * @param count how often it fires in a period
   */
  record Firings(int pulse, int count) implements Phase {
    /** The share of the pause between two firings that is still to come at time 0. */
    static final double LEAD = 0.25;

    @Override
    public Gauge gauge(double period, double from) {
      List<Double> times = new ArrayList<>();
      return new Gauge() {
        @Override
        public boolean pulse(int fired, double t, double[] before, double[] after) {
          if (fired == pulse) {
            times.add(t);
          }
          return times.size() <= count;
        }

        @Override
        public double reading() {
          if (times.size() != count) {
            throw new AnalysisException("The pulse no longer fires as it did on the orbit.");
          }
          return times.getFirst() - LEAD * (times.getFirst() + period - times.getLast());
        }
      };
    }

    @Override
    public Phase doubled() {
      return new Firings(pulse, 2 * count);
    }
  }

  /** The Fourier coefficient of a state, and of the same state in further blocks of the run. */
  final class SineCoefficient implements Gauge {
    /** With so many parts in a turn, this rule is exact to rounding error. */
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6, 0, 1);

    private static final int PARTS_PER_TURN = 12;

    private final Harmonic harmonic;
    private final double period;
    private final double from;
    private final int stride;
    private final double[] sizes;
    private final double[] sums;
    private double byPeriod;

    /**
     * @param stride the number of states in a block
     * @param sizes of the disturbance that each further block carries
     */
    SineCoefficient(Harmonic harmonic, double period, double from, int stride, double[] sizes) {
      this.from = from;
      this.sizes = sizes;
      this.harmonic = harmonic;
      this.period = period;
      this.stride = stride;
      sums = new double[1 + sizes.length];
    }

    @Override
    public boolean step(Segment segment) {
      double length = segment.end() - segment.start();
      int parts = (int) Math.ceil(length / period * harmonic.turns() * PARTS_PER_TURN);
      for (int part = 0; part < parts; part++) {
        for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
          double time = segment.start() + length * (part + RULE.getPoint(node)) / parts;
          double sine = Math.sin(2 * Math.PI * harmonic.turns() * (from + time) / period);
          double weight = sine * RULE.getWeight(node) * length / parts / period;
          for (int block = 0; block < sums.length; block++) {
            sums[block] += weight * segment.value(block * stride + harmonic.state(), time);
          }
          if (stride > 0) {
            byPeriod += weight * time / period * segment.slope(harmonic.state(), time);
          }
        }
      }
      return true;
    }

    @Override
    public double reading() {
      return sums[0];
    }

    /** The slope of the reading along each disturbance. */
    DoubleStream slopes() {
      return IntStream.range(0, sizes.length).mapToDouble(block -> sums[block + 1] / sizes[block]);
    }

    /** The slope of the reading by the period. */
    double byPeriod() {
      return byPeriod;
    }
  }
}
