package org.limen.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.limen.model.Model;
import org.limen.model.data.Records;
import org.limen.model.expr.Expr;
import org.limen.model.structure.LagReach;
import org.limen.solver.code.Kernel;
import org.limen.solver.code.Tape;
import org.limen.solver.event.InputRows;
import org.limen.solver.event.Smoothing;
import org.limen.solver.event.Switch;
import org.limen.solver.store.Blueprint;

/**
 * A model prepared for integration, and shared by all its simulators. Its formulas read an extended
 * parameter array, whose further slots hold terms of parameters and the modes of switches.
 */
final class Program {
  final Model model;
  final int states;
  final int width;
  final int slots;
  final List<Expr.Delayed> reads;
  final int[] lagSlots;

  /** The code of each lag that varies, by the position of its read. */
  final Map<Integer, VaryingLags.Code> varyingLags = new HashMap<>();

  final Records records;
  final List<InputRows.Read> inputs;
  final List<Expr> rates;
  final Tape rateTape;
  final Tape denominators;
  final List<Switch> switches;
  final boolean switchesOnState;
  final List<PulseCode> pulses;

  /** The history formula of each state that has one, and the switches in those formulas. */
  final Map<Integer, Tape> histories = new HashMap<>();

  final List<Switch> historySwitches;
  final Lazy<Kernel> rateKernel;
  final Lazy<Optional<JacobianCode>> jacobian;

  final Lazy<LaneStepper> laneStepper;

  /** The work that batches have done, by which they judge whether vector code is worth making. */
  final AtomicLong batchSteps = new AtomicLong();

  final Lazy<Blueprint> blueprint;

  private final Tape constants;
  private final int[] constantSlots;

  Program(Model model, List<Expr.Delayed> reads, Records records) {
    this.records = records;
    this.model = model;
    this.reads = reads;
    states = model.states().size();
    width = states + reads.size();
    Smoothing smoothing = new Smoothing(model.parameters().size(), states, reads);
    rates = smoothing.apply(model.rates());
    rateTape = Tape.of(rates);
    denominators = Poles.denominators(rates);
    pulses =
        model.pulses().stream()
            .map(pulse -> PulseCode.of(pulse, smoothing, states, reads))
            .toList();
    lagSlots = new int[reads.size()];
    for (int k = 0; k < lagSlots.length; k++) {
      List<Expr> lag = List.of(reads.get(k).lag());
      boolean varies = LagReach.varies(reads.get(k));
      lagSlots[k] = smoothing.slotOf(varies ? Expr.ZERO : lag.getFirst());
      if (varies) {
        varyingLags.put(k, new VaryingLags.Code(Tape.of(smoothing.apply(lag)), Tape.of(lag)));
      }
    }
    inputs = smoothing.inputs();
    switches = smoothing.switches();
    switchesOnState = switches.stream().anyMatch(each -> each.inputs().length > 0);
    Smoothing past = new Smoothing(smoothing.slots(), 0, List.of());
    for (Expr.Delayed read : reads) {
      int state = read.state().index();
      model
          .states()
          .get(state)
          .history()
          .ifPresent(
              formula -> {
                histories.put(state, Tape.of(List.of(formula)));
                past.apply(List.of(formula));
              });
    }
    historySwitches = past.switches();
    slots = past.slots();
    List<Map.Entry<Expr, Expr.Param>> terms = new ArrayList<>(smoothing.constants().entrySet());
    terms.addAll(past.constants().entrySet());
    constants = Tape.of(terms.stream().map(Map.Entry::getKey).toList());
    constantSlots = terms.stream().mapToInt(term -> term.getValue().index()).toArray();
    rateKernel = new Lazy<>(() -> Kernel.compile(rateTape));
    jacobian = new Lazy<>(() -> JacobianCode.of(this));
    blueprint =
        new Lazy<>(
            () ->
                new Blueprint(
                    reads,
                    rates,
                    rateKernel.get(),
                    terms.stream()
                        .collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey)),
                    switches,
                    () -> jacobian.get().orElseThrow().rows));
    laneStepper = new Lazy<>(() -> new LaneStepper(this));
  }

  /** The length of the scratch array that {@link #extend} needs. */
  int extensionScratch() {
    return constants.size();
  }

  /** Fills an extended parameter array, but for the modes. */
  void extend(double[] parameters, double[] extended, double[] scratch) {
    System.arraycopy(parameters, 0, extended, 0, model.parameters().size());
    constants.run(Double.NaN, parameters, parameters, scratch);
    for (int k = 0; k < constantSlots.length; k++) {
      extended[constantSlots[k]] = scratch[constants.output(k)];
    }
  }

  String stateName(int state) {
    return model.states().get(state).name();
  }

  /** About how many operations an explicit step takes. */
  double stepCost() {
    return 12.0 * rateTape.size() + 80.0 * states + 200;
  }
}
