package org.limen.planning.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.model.Progress;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;

/** The best use of each combination of a problem's controls, with what it spends and averts. */
public final class Subsets {
  /** Each further control doubles the work. */
  public static final int MOST_CONTROLS = 6;

  private Subsets() {}

  /**
   * One combination.
   *
   * @param spending the terms of the cost that are zero when no control is used
   * @param averted by how much the burden is below that with no control
   */
  public record Subset(List<Control> used, OptimalControl best, double spending, double averted) {}

  /**
   * Every combination, from none to all.
   *
   * @param burden what is to be averted; by default the cost without its spending
   */
  public static List<Subset> of(ControlSearch search, Optional<Expr> burden, Progress progress) {
    ControlProblem problem = search.problem();
    Expr own = Burden.of(problem);
    List<Expr> formulas = List.of(Algebra.subtract(problem.cost().expr(), own), burden.orElse(own));
    double without = search.measure(formulas, search.idle())[1];
    List<Control> controls = problem.controls();
    int count = 1 << controls.size();
    List<Subset> subsets = new ArrayList<>();
    for (int bits = 0; bits < count; bits++) {
      int chosen = bits;
      List<Control> used =
          IntStream.range(0, controls.size())
              .filter(c -> (chosen >> c & 1) == 1)
              .mapToObj(controls::get)
              .toList();
      OptimalControl best =
          search.solve(used, progress.part(bits / (double) count, (bits + 1.0) / count));
      double[] measured = search.measure(formulas, best.profiles());
      subsets.add(new Subset(used, best, measured[0], without - measured[1]));
    }
    subsets.sort(Comparator.comparingInt(each -> each.used().size()));
    return subsets;
  }
}
