package org.limen.threshold;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.SparseMatrix;
import org.limen.model.expr.Expr;
import org.limen.threshold.formula.R0Formula;
import org.limen.threshold.formula.SymbolicMatrices;
import org.limen.threshold.growth.Coefficients;
import org.limen.threshold.growth.InvasionModel;

/**
 * The matrices F (new infections) and V (transitions), for checking a derivation. With pulses or
 * seasons they are those of the flow at time 0, and R0 does not follow from them alone.
 */
public final class NextGeneration {
  private final Threshold threshold;
  private final InvasionModel invasion;
  private final Coefficients slopes;

  /**
   * One half of a host-vector cycle: the cases in one compartment that one case in another causes.
   */
  public record Factor(String from, String to, double cases) {}

  NextGeneration(Threshold threshold) {
    this.threshold = threshold;
    invasion = threshold.rareInfection().invasion();
    slopes = threshold.rareInfection().atStart();
  }

  /** The compartment of each row and column. */
  public List<String> names() {
    return IntStream.range(0, invasion.size()).mapToObj(invasion::infectedName).toList();
  }

  public double[][] newInfections() {
    return slopes.newInfections().dense();
  }

  public double[][] transitions() {
    return slopes.transitions().dense();
  }

  /** F and V as formulas, in which a state stands for its disease-free value. */
  public SymbolicMatrices symbolic() {
    return new SymbolicMatrices(threshold.values().model(), invasion.infected());
  }

  /**
   * R0 in closed form, if the model is autonomous and has one type of new case or a two-step cycle.
   */
  public Optional<Expr> r0Formula() {
    return threshold.isAutonomous() && threshold.isSmooth()
        ? R0Formula.find(
            symbolic(), threshold.values(), threshold.diseaseFree().state(), threshold.r0())
        : Optional.empty();
  }

  /**
   * The two factors of the host-to-host number, if the model is autonomous and each side has one
   * type.
   */
  public List<Factor> factors() {
    SparseMatrix f = slopes.newInfections();
    int[] types = IntStream.range(0, f.size()).filter(row -> f.columnsOf(row).length > 0).toArray();
    if (!threshold.isAutonomous() || types.length != 2 || !threshold.alternates()) {
      return List.of();
    }
    double[][] generation = slopes.nextGeneration();
    List<String> names = names();
    return List.of(
        new Factor(names.get(types[1]), names.get(types[0]), generation[types[0]][types[1]]),
        new Factor(names.get(types[0]), names.get(types[1]), generation[types[1]][types[0]]));
  }
}
