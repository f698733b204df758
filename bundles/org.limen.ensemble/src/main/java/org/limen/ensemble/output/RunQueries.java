package org.limen.ensemble.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.limen.ensemble.output.Slots.Slot;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Run;
import org.limen.solver.Segment;
import org.limen.solver.Simulator;
import org.limen.solver.WideState;
import org.limen.solver.derivative.LinearisedRun;
import org.limen.solver.derivative.Reading;
import org.limen.solver.derivative.Sensitivities;
import org.limen.solver.store.Jump;
import org.limen.solver.store.Stages;

/**
 * Queries that one run answers, each as a {@link Reading} that can be differentiated. A peak is
 * read at its time, whose own change does not matter unless a jump sets it. For one thread.
 */
public final class RunQueries {
  private static final Set<QueryKind> READABLE =
      Set.of(QueryKind.FINAL, QueryKind.INTEGRAL, QueryKind.PEAK, QueryKind.FIRST);

  private final List<Slot> slots;
  private final Pass pass;
  private final Sensitivities prepared;
  private final Simulator simulator;
  private final List<PeakWatch> watches;

  /**
   * One run.
   *
   * @param readings one for each query; the formula of a reading is the query's own position
   */
  public record Answered(
      LinearisedRun run, List<Reading> readings, double[] answers, List<String> warnings) {}

  /** Queries that it {@link #covers}, to be differentiated by the parameters at these positions. */
  public RunQueries(Model model, List<Expr.Query> queries, int[] varied) {
    Slots all = new Slots(model, List.copyOf(queries));
    slots = queries.stream().map(query -> all.read(List.of(all.fill(query))).getFirst()).toList();
    pass = new Pass(model, all, all.all());
    CompiledModel compiled = pass.extension.compiled();
    prepared = new Sensitivities(compiled, varied, slots.stream().map(this::formulaOf).toList());
    simulator = compiled.simulator();
    watches =
        pass.peakReadouts.stream().map(each -> new PeakWatch(each, compiled.width())).toList();
  }

  /** Whether a query is a final value, an integral, a peak or a first time, with none inside it. */
  public static boolean covers(Expr.Query query) {
    return READABLE.contains(QueryKind.of(query))
        && Exprs.find(query.arguments(), Expr.Query.class).isEmpty();
  }

  /** Runs the model, or throws the solver's failure. */
  public Answered run(
      double[] parameters, double[] start, Stages stages, Horizon horizon, Progress progress) {
    Run request = pass.extension.run(parameters, start, horizon, progress.silent());
    Watcher watcher = new Watcher(request.parameters().clone(), stages);
    LinearisedRun run = prepared.along(simulator.record(request, stages, watcher));
    List<Reading> readings = new ArrayList<>();
    double[] answers = new double[slots.size()];
    for (int k = 0; k < answers.length; k++) {
      Slot slot = slots.get(k);
      Reading reading =
          switch (slot.kind()) {
            case PEAK -> peak(k, watches.get(pass.peaked.indexOf(slot.argument())), run);
            case FIRST -> first(k, pass.firsts.indexOf(slot), run);
            default -> Reading.at(k, horizon.to());
          };
      readings.add(reading);
      boolean never = slot.kind() == QueryKind.FIRST && reading.jump() < 0;
      answers[k] = never ? Double.POSITIVE_INFINITY : run.value(reading);
    }
    return new Answered(run, readings, answers, pass.extension.own(simulator.warnings()));
  }

  private Expr formulaOf(Slot slot) {
    return switch (slot.kind()) {
      case PEAK -> slot.argument();
      case FIRST -> Expr.TIME;
      default -> pass.endFormulas.get(pass.atEnd.indexOf(slot));
    };
  }

  /** The highest of the readings at the time of the peak; one at a jump wins a tie. */
  private static Reading peak(int query, PeakWatch watch, LinearisedRun run) {
    Reading highest = Reading.at(query, watch.time());
    List<Reading> others = new ArrayList<>(List.of(Reading.justBefore(query, watch.time(), run)));
    List<Jump> jumps = run.trajectory().jumps();
    for (int k = 0; k < jumps.size(); k++) {
      if (jumps.get(k).time() == watch.time()) {
        others.add(new Reading(query, watch.time(), k, true));
        others.add(new Reading(query, watch.time(), k, false));
      }
    }
    for (Reading other : others) {
      highest = run.value(other) >= run.value(highest) ? other : highest;
    }
    return highest;
  }

  private static Reading first(int query, int pulse, LinearisedRun run) {
    List<Jump> jumps = run.trajectory().jumps();
    for (int k = 0; k < jumps.size(); k++) {
      if (jumps.get(k).cause() instanceof Jump.Firing firing && firing.pulse() == pulse) {
        return new Reading(query, jumps.get(k).time(), k, false);
      }
    }
    return Reading.at(query, run.trajectory().to());
  }

  private final class Watcher implements Observer {
    private final double[] parameters;
    private final Stages stages;

    Watcher(double[] parameters, Stages stages) {
      this.parameters = parameters;
      this.stages = stages;
      stages.apply(0, parameters);
      watches.forEach(watch -> watch.reset(parameters));
    }

    @Override
    public boolean step(Segment segment) {
      if (!watches.isEmpty()) {
        stages.apply(stages.at(0.5 * (segment.start() + segment.end())), parameters);
        watches.forEach(watch -> watch.see(segment));
      }
      return true;
    }

    @Override
    public boolean pulse(int pulse, double t, WideState before, WideState after) {
      end(t, before);
      return true;
    }

    @Override
    public void end(double t, WideState x) {
      watches.forEach(watch -> watch.see(t, x));
    }
  }
}
