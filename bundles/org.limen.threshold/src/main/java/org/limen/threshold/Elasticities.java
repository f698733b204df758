package org.limen.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.index.Wholes;
import org.limen.model.structure.Structure;
import org.limen.threshold.infection.NewInfections;
import org.limen.threshold.sensitivity.R0Gradient;

/** The percentage by which R0 changes when a parameter rises by one percent. */
public final class Elasticities {
  private static final double STEP = 2e-4;
  private static final int MOST_DIFFERENCES = 100;
  private static final Set<Op> KINKS = EnumSet.of(Op.MIN, Op.MAX, Op.ABS, Op.IF);

  /**
   * The slopes on the two sides differ by about the step. Far more than that is a kink or a jump.
   */
  private static final double SIDES_AGREE = 0.05;

  private Elasticities() {}

  /**
   * @param value empty where R0 has no slope
   * @param reason why not, or empty
   */
  public record Elasticity(String parameter, OptionalDouble value, String reason) {}

  /**
   * One for each parameter, in the model's order. Parameters defined by another follow it, and the
   * members of a group all rise with it.
   */
  public static List<Elasticity> of(Threshold threshold, Progress progress) {
    if (threshold.r0() == 0) {
      throw new AnalysisException("R0 is 0, so it has no elasticities.");
    }
    Model model = threshold.values().model();
    Wholes wholes = Wholes.of(model);
    double[] known = fromEigenvectors(threshold);
    List<Elasticity> all = new ArrayList<>();
    for (int index = 0; index < known.length; index++) {
      progress.report(index / (double) known.length);
      String name = model.parameters().get(index).name();
      if (wholes.isSize(index)) {
        all.add(
            new Elasticity(name, OptionalDouble.empty(), "It decides which states the model has."));
      } else if (Double.isFinite(known[index])) {
        all.add(new Elasticity(name, OptionalDouble.of(tidy(known[index])), ""));
      } else if (known.length > MOST_DIFFERENCES && model.groups().owner(name).isPresent()) {
        all.add(
            new Elasticity(
                name, OptionalDouble.empty(), "There are too many members to try one by one."));
      } else {
        all.add(byDifferences(threshold, index, name, progress));
      }
    }
    return all;
  }

  /**
   * NaN where they give none. They would miss a kink, so few parameters are tried instead if there
   * may be one.
   */
  private static double[] fromEigenvectors(Threshold threshold) {
    Values values = threshold.values();
    Wholes wholes = Wholes.of(values.model());
    double[] known = new double[values.model().parameters().size()];
    Arrays.fill(known, Double.NaN);
    if (known.length <= MOST_DIFFERENCES && mayHaveKinks(threshold)) {
      return known;
    }
    int[] wanted =
        IntStream.range(0, known.length)
            .filter(
                index ->
                    !wholes.isSize(index)
                        && values.parameter(index) != 0
                        && Double.isFinite(values.parameter(index)))
            .toArray();
    R0Gradient.Result found =
        new R0Gradient(values, wanted).byEigenvectors(threshold, threshold.r0());
    Arrays.setAll(known, index -> values.parameter(index) == 0 ? 0 : Double.NaN);
    for (int k = 0; k < wanted.length; k++) {
      known[wanted[k]] = found.slopes()[k] * values.parameter(wanted[k]) / found.r0();
    }
    IntStream.range(0, known.length)
        .filter(wholes::isWhole)
        .forEach(
            whole ->
                known[whole] =
                    IntStream.of(wholes.members(whole)).mapToDouble(member -> known[member]).sum());
    return known;
  }

  private static boolean mayHaveKinks(Threshold threshold) {
    Values values = threshold.values();
    List<Expr> formulas = new ArrayList<>(values.model().dynamics());
    IntStream.range(0, values.model().parameters().size())
        .mapToObj(values::parameterDefinition)
        .forEach(formulas::add);
    IntStream.range(0, values.model().states().size())
        .mapToObj(values::startDefinition)
        .forEach(formulas::add);
    BitSet infected = new BitSet();
    NewInfections.of(values.model()).infected().forEach(infected::set);
    // A source that is off at these values may be on beside them.
    return !Structure.of(values.model()).sources(infected).isEmpty()
        || !threshold.rareInfection().isConnected()
        || !threshold.diseaseFree().isAttracting()
        || Exprs.find(formulas, Apply.class).stream()
            .map(Apply::op)
            .anyMatch(op -> op.jumps() || KINKS.contains(op));
  }

  private static Elasticity byDifferences(
      Threshold threshold, int index, String name, Progress progress) {
    try {
      return new Elasticity(name, OptionalDouble.of(slope(threshold, index, progress)), "");
    } catch (AnalysisException | InputException undefined) {
      return new Elasticity(
          name, OptionalDouble.empty(), "Next to this value: " + undefined.getMessage());
    }
  }

  private static double slope(Threshold threshold, int index, Progress progress) {
    Values values = threshold.values();
    double value = values.parameter(index);
    if (value == 0 || Double.isInfinite(value)) {
      return 0;
    }
    Range allowed =
        values
            .model()
            .parameters()
            .get(index)
            .range()
            .filter(range -> range.contains(value) && range.width() > 0)
            .orElse(new Range(-Double.MAX_VALUE, Double.MAX_VALUE));
    if (allowed.contains(value * Math.exp(STEP)) && allowed.contains(value * Math.exp(-STEP))) {
      double above = logChange(threshold, index, STEP, progress) / STEP;
      double below = logChange(threshold, index, -STEP, progress) / -STEP;
      if (Math.abs(above - below) > SIDES_AGREE * Math.max(1, Math.abs(above + below) / 2)) {
        throw new AnalysisException("R0 has a kink or a jump.");
      }
      return tidy((above + below) / 2);
    }
    double inward = allowed.contains(value * Math.exp(STEP)) ? STEP : -STEP;
    return tidy(
        (4 * logChange(threshold, index, inward, progress)
                - logChange(threshold, index, 2 * inward, progress))
            / (2 * inward));
  }

  private static double logChange(Threshold base, int index, double logStep, Progress progress) {
    Values values = base.values();
    Wholes wholes = Wholes.of(values.model());
    // To set a whole would level its members.
    int[] stepped = wholes.isWhole(index) ? wholes.members(index) : new int[] {index};
    double[] numbers =
        IntStream.of(stepped)
            .mapToDouble(each -> values.parameter(each) * Math.exp(logStep))
            .toArray();
    Values moved = values.withNumbers(stepped, numbers, new int[0], new double[0]);
    double r0 = Threshold.of(moved, progress).r0();
    if (r0 == 0) {
      throw new AnalysisException("R0 falls to 0.");
    }
    return Math.log(r0 / base.r0());
  }

  /** The differences are good to about 1e-7, so further digits would only show their noise. */
  private static double tidy(double slope) {
    return Math.rint(slope * 1e7) / 1e7 + 0.0;
  }
}
