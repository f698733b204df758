package org.limen.threshold;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.limen.dynamics.steady.Rhythm;
import org.limen.model.AnalysisException;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.threshold.infection.NewInfections;

/** Checks that the infected compartments stay empty once they are. */
final class OutsideSources {
  private static final int SAMPLES = 3;
  private static final int SAMPLES_OVER_SEASONS = 400;

  private OutsideSources() {}

  /** Fails, naming the term, if one of them is filled from elsewhere at these values. */
  static void requireNone(NewInfections split, Values values, Rhythm rhythm) {
    List<NewInfections.Source> sources = split.sources();
    if (sources.isEmpty()) {
      return;
    }
    Model model = values.model();
    double[] parameters = values.parameters();
    double[] state = values.start();
    double season = model.period().map(values::evaluate).orElse(0.0);
    SplittableRandom random = new SplittableRandom(1);
    for (int sample = 0; sample < (season > 0 ? SAMPLES_OVER_SEASONS : SAMPLES); sample++) {
      double[] point = new double[state.length];
      for (int i = 0; i < point.length; i++) {
        point[i] = random.nextDouble(0.5, 2) * (state[i] == 0 ? 1 : state[i]);
      }
      split.infected().forEach(infected -> point[infected] = 0);
      Evaluator here = Evaluator.at(season * random.nextDouble(), point, parameters);
      for (NewInfections.Source source : sources) {
        if (acts(source, model, rhythm, here) && Math.abs(here.value(source.term())) > 0) {
          throw new AnalysisException(explain(source, model));
        }
      }
    }
  }

  private static boolean acts(
      NewInfections.Source source, Model model, Rhythm rhythm, Evaluator here) {
    if (source.pulse().isEmpty()) {
      return true;
    }
    int pulse = source.pulse().getAsInt();
    Optional<Expr> condition = model.pulses().get(pulse).condition();
    return rhythm.trains().stream().anyMatch(train -> train.pulse() == pulse)
        && condition.map(here::value).orElse(1.0) != 0;
  }

  private static String explain(NewInfections.Source source, Model model) {
    boolean invading = model.invasion().orElseThrow().kind() == Invasion.Kind.INVADING;
    String name = model.states().get(source.state()).name();
    String place =
        source.pulse().stream()
            .mapToObj(model.pulses()::get)
            .map(Pulse::describe)
            .map(pulse -> " at the pulse " + pulse)
            .findAny()
            .orElse("");
    return (invading ? "There is no state free of the invader" : "There is no disease-free state")
        + ", so R0 is not defined: the term "
        + ExprPrinter.brief(source.term(), 200)
        + " feeds "
        + name
        + place
        + (invading
            ? " even when every invading compartment is empty."
            : " even when nobody is infected.");
  }
}
