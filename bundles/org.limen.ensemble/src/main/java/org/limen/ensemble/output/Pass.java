package org.limen.ensemble.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.limen.ensemble.output.Slots.Answers;
import org.limen.ensemble.output.Slots.Slot;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.SourceSpan;
import org.limen.model.State;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.solver.CompiledModel;
import org.limen.solver.Observer;
import org.limen.solver.Segment;
import org.limen.solver.Simulator;
import org.limen.solver.code.Kernel;

/**
 * One simulation that answers several queries. An integral is one more state, and {@code first} is
 * a {@code when} pulse that changes nothing, so the solver's own error control holds for both.
 */
final class Pass {
  private final List<Slot> slots;
  private final List<Slot> firsts;
  private final List<Slot> peaks;
  private final List<Slot> atEnd = new ArrayList<>();
  private final List<Expr> peaked;
  private final List<Kernel> peakKernels;
  private final CompiledModel compiled;
  private final Kernel endKernel;

  Pass(Model model, Slots all, List<Slot> slots) {
    this.slots = slots;
    firsts = ofKind(QueryKind.FIRST);
    peaks = ofKind(QueryKind.PEAK, QueryKind.PEAK_TIME);
    peaked = peaks.stream().map(Slot::argument).distinct().toList();
    ModelBuilder builder = all.extendedModel();
    List<Expr> endFormulas = new ArrayList<>();
    for (Slot slot : ofKind(QueryKind.FINAL, QueryKind.INTEGRAL)) {
      atEnd.add(slot);
      endFormulas.add(
          slot.kind() == QueryKind.FINAL
              ? slot.argument()
              : builder.addState(State.of(slot.answer().name(), slot.argument())));
    }
    // Steps follow the states, and would stride over a formula that moves on its own.
    peaks.stream()
        .filter(slot -> Exprs.contains(slot.argument(), Pass::movesOnItsOwn))
        .forEach(slot -> builder.addState(State.of(slot.answer().name(), slot.argument())));
    // These come first, to see a condition that a pulse of the model undoes at once.
    List<Pulse> pulses = new ArrayList<>(firsts.stream().map(Pass::trigger).toList());
    pulses.addAll(model.pulses());
    Model extended = builder.pulses(pulses).build();
    boolean unchanged = firsts.isEmpty() && extended.states().size() == model.states().size();
    List<Expr> watched = new ArrayList<>(endFormulas);
    watched.addAll(peaked);
    compiled = CompiledModel.of(unchanged ? model : extended, watched);
    endKernel = compiled.compile(endFormulas);
    peakKernels = peaked.stream().map(formula -> compiled.compile(List.of(formula))).toList();
  }

  private List<Slot> ofKind(QueryKind... kinds) {
    return slots.stream().filter(slot -> List.of(kinds).contains(slot.kind())).toList();
  }

  private static boolean movesOnItsOwn(Expr part) {
    return part instanceof Expr.Time
        || part instanceof Expr.Delayed
        || part instanceof Apply apply && apply.op().jumps();
  }

  private static Pulse trigger(Slot slot) {
    Schedule schedule = new Schedule.When(slot.argument());
    return new Pulse(slot.answer().name(), schedule, Optional.empty(), List.of(), SourceSpan.NONE);
  }

  /** Whether the model is simulated as it is, so that a failure is the model's own. */
  boolean isPlain(Model model) {
    return compiled.model() == model;
  }

  /** Runs this pass any number of times on one thread. */
  final class Runner implements Observer {
    private final Simulator simulator = compiled.simulator();
    private final List<PeakWatch> watches =
        peakKernels.stream().map(kernel -> new PeakWatch(kernel, compiled.width())).toList();
    private final double[] ends = new double[atEnd.size()];
    private final double[] firstTimes = new double[firsts.size()];
    private double[] parameters;
    private int unanswered;

    /** Answers the slots, or throws the solver's failure. */
    void answer(Answers answers, double[] start, Horizon horizon, Progress progress) {
      parameters = answers.numbers();
      unanswered = slots.size();
      Arrays.fill(firstTimes, Double.POSITIVE_INFINITY);
      watches.forEach(watch -> watch.reset(parameters));
      Model model = compiled.model();
      double[] own = Arrays.copyOf(parameters, model.parameters().size());
      simulator.run(horizon.run(own, Arrays.copyOf(start, model.states().size()), progress), this);
      for (int i = 0; i < ends.length; i++) {
        answers.put(atEnd.get(i), ends[i]);
      }
      for (int i = 0; i < firstTimes.length; i++) {
        answers.put(firsts.get(i), firstTimes[i]);
      }
      for (Slot slot : peaks) {
        PeakWatch watch = watches.get(peaked.indexOf(slot.argument()));
        answers.put(slot, slot.kind() == QueryKind.PEAK ? watch.peak() : watch.time());
      }
    }

    @Override
    public boolean step(Segment segment) {
      for (PeakWatch watch : watches) {
        watch.see(segment);
      }
      return true;
    }

    @Override
    public boolean pulse(int pulse, double t, double[] before, double[] after) {
      if (pulse < firstTimes.length && Double.isInfinite(firstTimes[pulse])) {
        firstTimes[pulse] = t;
        unanswered--;
      }
      for (PeakWatch watch : watches) {
        watch.see(t, before);
      }
      return unanswered > 0;
    }

    @Override
    public void end(double t, double[] x) {
      endKernel.evaluate(t, x, parameters, ends);
      watches.forEach(watch -> watch.see(t, x));
    }
  }
}
