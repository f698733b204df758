package org.limen.ensemble.output;

import java.util.List;
import java.util.OptionalDouble;
import org.limen.bifurcation.branch.Clearing;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Family;
import org.limen.dynamics.steady.Campaigns;
import org.limen.ensemble.output.Evaluation.Gap;
import org.limen.ensemble.output.Slots.Slot;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.threshold.Threshold;
import org.limen.threshold.critical.CriticalValues;
import org.limen.threshold.season.Standstill;

/** Answers the queries of one run that do not simulate up to the horizon. */
final class DirectAnswers {
  private final Outputs outputs;
  private final Answers answers;
  private final Horizon horizon;
  private final Progress progress;
  private Threshold threshold;
  private ChanceAnswers chances;

  DirectAnswers(Outputs outputs, Answers answers, Horizon horizon, Progress progress) {
    this.outputs = outputs;
    this.answers = answers;
    this.horizon = horizon;
    this.progress = progress;
  }

  void answer(Slot slot) {
    try {
      switch (slot.kind()) {
        case INITIAL -> answers.put(slot, atStart(slot.argument()));
        case R0 -> answers.put(slot, threshold().r0());
        case R0_NOW ->
            answers.put(slot, new Standstill(answers.values(), progress).r0(horizon.to()));
        case GROWTH_RATE -> answers.put(slot, threshold().growthRate());
        case R0_HOST_TO_HOST ->
            putIfPresent(
                slot,
                threshold().hostToHost(),
                "There is no host-to-host number. "
                    + threshold().rareInfection().whyNoHostToHost().orElse(""));
        case MULTIPLIER ->
            putIfPresent(
                slot,
                threshold().multiplier(),
                "There is no multiplier: the model has no period. Use growth_rate() or r0().");
        case OUTBREAK_CHANCE -> answers.put(slot, chances().outbreakChance());
        case PEAK_OUTBREAK_CHANCE -> answers.put(slot, chances().peakOutbreakChance());
        case EXTINCTION ->
            answers.put(slot, chances().extinction(Exprs.stateRead(slot.argument())));
        case ELIMINATION_CHANCE -> answers.put(slot, chances().eliminationChance());
        case EXPECTED -> answers.put(slot, chances().expected(slot.argument()));
        case CRITICAL -> critical(slot);
        case CRITICAL_CLEAR -> clearing(slot);
        case ORBIT_MEAN ->
            answers.put(slot, outputs.onAttractor(slot).mean(answers.values(), progress));
        case ORBIT_PEAK ->
            answers.put(slot, outputs.onAttractor(slot).greatest(answers.values(), progress));
        default -> throw new IllegalArgumentException(slot.kind() + " needs a simulation");
      }
    } catch (AnalysisException | InputException e) {
      answers.fail(slot, e.getMessage());
    }
  }

  private double atStart(Expr formula) {
    return Evaluator.at(horizon.from(), answers.values().start(), answers.numbers()).value(formula);
  }

  private ChanceAnswers chances() {
    if (chances == null) {
      chances = new ChanceAnswers(answers, horizon, progress);
    }
    return chances;
  }

  private Threshold threshold() {
    if (threshold == null) {
      threshold = Threshold.of(answers.values(), progress);
    }
    return threshold;
  }

  private void putIfPresent(Slot slot, OptionalDouble value, String otherwise) {
    answers.put(slot, value.orElseThrow(() -> new AnalysisException(otherwise)));
  }

  private void critical(Slot slot) {
    CriticalValues found =
        CriticalValues.find(answers.values(), parameter(slot).index(), range(slot), progress);
    putLeast(
        slot, found.values(), "R0 stays " + (found.bestGrowth() > 0 ? "above" : "below") + " 1");
  }

  private void clearing(Slot slot) {
    Family family =
        Family.of(
            answers.values(), parameter(slot).index(), range(slot), Campaigns.REFUSE, progress);
    Clearing found = Clearing.of(Diagram.of(family, progress));
    if (found.edges().stream().anyMatch(edge -> edge.cause() == Clearing.Cause.LOST)) {
      throw new AnalysisException(
          slot.answer().name() + " did not converge: a branch could not be followed to its end.");
    }
    putLeast(
        slot,
        found.edges().stream().map(Clearing.Edge::value).toList(),
        found.established().isEmpty()
            ? "No established state was found"
            : "An established state persists");
  }

  private void putLeast(Slot slot, List<Double> values, String otherwise) {
    if (values.isEmpty()) {
      Range range = range(slot);
      String span = Numbers.brief(range.low()) + " to " + Numbers.brief(range.high());
      answers.leave(
          slot,
          new Gap(otherwise + " for " + parameter(slot).name() + " from " + span + ".", false));
      return;
    }
    if (values.size() > 1) {
      answers.warn(List.of(slot.answer().name() + " has several values; the least is given."));
    }
    answers.put(slot, values.getFirst());
  }

  private static Expr.Param parameter(Slot slot) {
    return (Expr.Param) slot.argument();
  }

  private Range range(Slot slot) {
    Range range = new Range(atStart(slot.arguments().get(1)), atStart(slot.arguments().get(2)));
    if (!(range.width() > 0 && Double.isFinite(range.width()))) {
      throw new InputException(slot.answer().name() + " needs a finite range, lower end first.");
    }
    return range;
  }
}
