package org.limen.ensemble.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.limen.ensemble.output.Evaluation.Gap;
import org.limen.ensemble.output.Slots.Slot;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;

/** Evaluates {@link Outputs}. A query that fails takes down only the outputs that use it. */
public final class OutputEvaluator implements RunEvaluator {
  private final Outputs outputs;
  private final Horizon horizon;
  private final Map<Pass, PassRunner> runners = new HashMap<>();

  private final boolean followsR0;

  private long plannedRuns;

  OutputEvaluator(Outputs outputs, Horizon horizon) {
    this.outputs = outputs;
    this.horizon = horizon;
    followsR0 = R0ByDate.isFollowed(outputs.formulas());
  }

  @Override
  public int size() {
    return outputs.formulas().size();
  }

  @Override
  public void expect(long runs) {
    plannedRuns = runs;
  }

  /** The outputs for these values. Only cancellation is thrown. */
  public Evaluation evaluate(Values values, Progress progress) {
    return evaluate(List.of(values), false, progress).getFirst();
  }

  /** Uses the solver's batches where only the ends of the runs matter. */
  @Override
  public List<Evaluation> evaluateAll(List<Values> runs, Progress progress) {
    return evaluate(runs, true, progress);
  }

  private List<Evaluation> evaluate(List<Values> runs, boolean batched, Progress progress) {
    Progress silent = progress.silent();
    if (followsR0) {
      return runs.stream().map(run -> withR0ByDate(run, silent)).toList();
    }
    List<Answers> all = runs.stream().map(run -> new Answers(run, outputs.slots())).toList();
    for (List<Slot> round : outputs.rounds()) {
      Map<List<Slot>, List<Answers>> toSimulate = new LinkedHashMap<>();
      for (Answers answers : all) {
        progress.checkCancelled();
        List<Slot> rest = answerWithoutRun(round, answers, silent);
        if (!rest.isEmpty()) {
          toSimulate.computeIfAbsent(rest, key -> new ArrayList<>()).add(answers);
        }
      }
      toSimulate.forEach((slots, group) -> simulate(slots, group, batched, silent));
    }
    return all.stream().map(answers -> outputs.finish(answers, horizon)).toList();
  }

  private Evaluation withR0ByDate(Values run, Progress progress) {
    try {
      List<OutputFormula> plain =
          R0ByDate.resolve(outputs.formulas(), run, horizon, DoubleStream.empty(), progress);
      return Outputs.of(outputs.model(), plain).evaluator(horizon).evaluate(run, progress);
    } catch (AnalysisException | InputException none) {
      Answers answers = new Answers(run, outputs.slots());
      outputs.slots().all().forEach(slot -> answers.fail(slot, none.getMessage()));
      return outputs.finish(answers, horizon);
    }
  }

  /** Returns the queries that are left for a simulation. */
  private List<Slot> answerWithoutRun(List<Slot> round, Answers answers, Progress progress) {
    DirectAnswers direct = new DirectAnswers(outputs, answers, horizon, progress);
    List<Slot> rest = new ArrayList<>(round.size());
    for (Slot slot : round) {
      Optional<Gap> blocked = answers.gap(slot.needs());
      if (blocked.isPresent()) {
        answers.leave(slot, blocked.get());
      } else if (slot.kind().source() == QueryKind.Source.RUN) {
        rest.add(slot);
      } else {
        direct.answer(slot);
      }
    }
    return rest;
  }

  private void simulate(List<Slot> slots, List<Answers> group, boolean batched, Progress progress) {
    Pass pass = outputs.pass(slots);
    PassRunner runner =
        runners.computeIfAbsent(pass, key -> new PassRunner(key, horizon, plannedRuns));
    runner.answer(
        group,
        batched,
        progress,
        (answers, reason) -> {
          if (slots.size() == 1 || pass.isPlain()) {
            slots.forEach(slot -> answers.fail(slot, reason));
          } else {
            simulateApart(slots, answers, progress);
          }
        });
  }

  /** One query's own formula may be at fault, so each gets a run without the others. */
  private void simulateApart(List<Slot> slots, Answers answers, Progress progress) {
    List<Slot> plain = slots.stream().filter(slot -> slot.kind() == QueryKind.FINAL).toList();
    if (!plain.isEmpty()) {
      simulate(plain, List.of(answers), false, progress);
    }
    for (Slot slot : slots) {
      if (slot.kind() != QueryKind.FINAL) {
        simulate(List.of(slot), List.of(answers), false, progress);
      }
    }
  }
}
