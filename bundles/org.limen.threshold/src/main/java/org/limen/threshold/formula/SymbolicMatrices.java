package org.limen.threshold.formula;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Function;
import org.limen.model.Model;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.threshold.infection.NewInfections;

/**
 * The linearised infection in symbols. A state in an entry stands for its disease-free value, and a
 * delayed infected state counts with the present one.
 */
public final class SymbolicMatrices {
  private final NewInfections split;
  private final int[] infected;
  private final Simplifier simplifier = new Simplifier();
  private final Substitution withoutInfection;

  /** For the compartments at these positions of the model. */
  public SymbolicMatrices(Model model, int[] infected) {
    this.infected = infected.clone();
    split = NewInfections.of(model);
    withoutInfection =
        Substitution.simplifying(
            node -> split.isInfected(Exprs.stateRead(node)) ? Expr.ZERO : node);
  }

  public int size() {
    return infected.length;
  }

  /** F. */
  public Expr[][] newInfections() {
    return matrix(OptionalInt.empty(), NewInfections.Part::newInfection);
  }

  /** V. */
  public Expr[][] transitions() {
    return matrix(OptionalInt.empty(), part -> Algebra.negate(part.transitions()));
  }

  /** What one pulse multiplies the infected compartments by. */
  public Expr[][] jump(int pulse) {
    return matrix(
        OptionalInt.of(pulse), part -> Algebra.add(part.transitions(), part.newInfection()));
  }

  Simplifier simplifier() {
    return simplifier;
  }

  Expr withoutInfection(Expr formula) {
    return withoutInfection.apply(formula);
  }

  private Expr[][] matrix(OptionalInt pulse, Function<NewInfections.Part, Expr> formula) {
    Expr[][] matrix = new Expr[infected.length][infected.length];
    for (int row = 0; row < infected.length; row++) {
      int diagonal = row;
      Arrays.setAll(matrix[row], column -> column == diagonal ? Expr.ONE : Expr.ZERO);
      for (NewInfections.Part part : split.parts()) {
        if (part.state() == infected[row] && part.pulse().equals(pulse)) {
          Expr whole = formula.apply(part);
          Arrays.setAll(matrix[row], column -> slope(whole, infected[column]));
        }
      }
    }
    return matrix;
  }

  private Expr slope(Expr formula, int state) {
    Derivative derivative =
        Derivative.along(leaf -> Exprs.stateRead(leaf) == state ? Expr.ONE : Expr.ZERO);
    return simplifier.simplify(withoutInfection.apply(derivative.apply(formula)));
  }
}
