package org.limen.ensemble.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.ensemble.output.Slots.Answers;
import org.limen.ensemble.output.Slots.Slot;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.expr.Evaluator;

/**
 * Evaluates {@link Outputs} on one thread. A query that fails takes down only the outputs that use
 * it, and no run depends on those before it.
 */
public final class OutputEvaluator {
  private final Outputs outputs;
  private final Horizon horizon;
  private final Map<Pass, Pass.Runner> runners = new HashMap<>();

  OutputEvaluator(Outputs outputs, Horizon horizon) {
    this.outputs = outputs;
    this.horizon = horizon;
  }

  /** The outputs for these values. Only cancellation is thrown. */
  public Evaluation evaluate(Values values, Progress progress) {
    Answers answers = outputs.slots().answers(values.parameters());
    Progress silent = progress.silent();
    for (List<Slot> round : outputs.rounds()) {
      List<Slot> simulated = new ArrayList<>();
      for (Slot slot : round) {
        String blocked = answers.problem(slot.needs()).orElse("");
        if (!blocked.isEmpty()) {
          answers.fail(slot, blocked);
        } else if (slot.kind().source() == QueryKind.Source.RUN) {
          simulated.add(slot);
        } else {
          answerDirectly(slot, answers, values);
        }
      }
      if (!simulated.isEmpty()) {
        simulate(simulated, answers, values, silent);
      }
    }
    return outputs.finish(answers, horizon);
  }

  private void answerDirectly(Slot slot, Answers answers, Values values) {
    Evaluator atStart = Evaluator.at(horizon.from(), values.start(), answers.numbers());
    answers.put(slot, atStart.value(slot.argument()));
  }

  private void simulate(List<Slot> slots, Answers answers, Values values, Progress progress) {
    Pass pass = outputs.pass(slots);
    try {
      runners
          .computeIfAbsent(pass, key -> key.new Runner())
          .answer(answers, values.start(), horizon, progress);
    } catch (AnalysisException | InputException e) {
      if (slots.size() == 1 || pass.isPlain(outputs.model())) {
        slots.forEach(slot -> answers.fail(slot, e.getMessage()));
      } else {
        // One query's own formula may be at fault, so the others get a run without it.
        List<Slot> plain = slots.stream().filter(each -> each.kind() == QueryKind.FINAL).toList();
        if (!plain.isEmpty()) {
          simulate(plain, answers, values, progress);
        }
        slots.stream()
            .filter(each -> each.kind() != QueryKind.FINAL)
            .forEach(each -> simulate(List.of(each), answers, values, progress));
      }
    }
  }
}
