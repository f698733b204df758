package org.limen.dynamics.steady;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * How small disturbances of a steady state develop. Directions along conserved totals are left out.
 *
 * @param values the eigenvalues of an equilibrium or the multipliers of an orbit, dominant first
 * @param period the orbit's period, or 0 for an equilibrium
 */
public record Spectrum(List<Complex> values, double period) {
  public Spectrum {
    Comparator<Complex> dominance =
        Comparator.comparingDouble(period == 0 ? Complex::getReal : Complex::abs);
    values =
        values.stream()
            .sorted(dominance.thenComparingDouble(Complex::getImaginary).reversed())
            .toList();
  }

  /** Where the equations have no slope, so that a disturbance is not known to grow or to fade. */
  public static Spectrum unknown(double period) {
    return new Spectrum(List.of(period > 0 ? Complex.ONE : Complex.ZERO), period);
  }

  /** The growth in a unit of time of the disturbance that fades most slowly. */
  public double growthRate() {
    if (values.isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    return period == 0 ? values.getFirst().getReal() : Math.log(values.getFirst().abs()) / period;
  }

  public boolean isStable() {
    return growthRate() < 0;
  }
}
