package org.limen.threshold;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.expr.Expr;
import org.limen.threshold.formula.R0Formula;
import org.limen.threshold.formula.SymbolicMatrices;

/**
 * The matrices F (new infections) and V (transitions), for checking a derivation. With pulses or
 * seasons they are those of the flow at time 0, and R0 does not follow from them alone.
 */
public final class NextGeneration {
  private final Threshold threshold;
  private final InvasionModel invasion;
  private final ConstantGrowth slopes;
  private final Optional<int[]> sides;

  /**
   * One half of a host-vector cycle: the cases in one compartment that one case in another causes.
   */
  public record Factor(String from, String to, double cases) {}

  NextGeneration(
      Threshold threshold, InvasionModel invasion, ConstantGrowth slopes, Optional<int[]> sides) {
    this.threshold = threshold;
    this.invasion = invasion;
    this.slopes = slopes;
    this.sides = sides;
  }

  /** The compartment of each row and column. */
  public List<String> names() {
    return IntStream.range(0, invasion.infected.length).mapToObj(invasion::infectedName).toList();
  }

  public double[][] newInfections() {
    return slopes.newInfections().atGrowth(0);
  }

  public double[][] transitions() {
    double[][] negated = slopes.transitions().atGrowth(0);
    return Matrices.plus(new double[negated.length][negated.length], -1, negated);
  }

  /** F and V as formulas, in which a state stands for its disease-free value. */
  public SymbolicMatrices symbolic() {
    return new SymbolicMatrices(threshold.values().model(), invasion.infected);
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
    if (!threshold.isAutonomous() || sides.isEmpty()) {
      return List.of();
    }
    double[][] generation = slopes.nextGeneration(0);
    int[] types =
        IntStream.range(0, generation.length)
            .filter(row -> Matrices.largest(generation[row]) > 0)
            .toArray();
    if (types.length != 2) {
      return List.of();
    }
    List<String> names = names();
    return List.of(
        new Factor(names.get(types[1]), names.get(types[0]), generation[types[0]][types[1]]),
        new Factor(names.get(types[0]), names.get(types[1]), generation[types[1]][types[0]]));
  }
}
