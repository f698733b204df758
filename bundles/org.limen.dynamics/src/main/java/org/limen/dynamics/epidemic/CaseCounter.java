package org.limen.dynamics.epidemic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.dynamics.linear.Reachability;
import org.limen.dynamics.steady.Propagator;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Progress;
import org.limen.model.Pulse;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.structure.Flow;
import org.limen.model.structure.Structure;
import org.limen.solver.Tolerance;

/** A model with one more state, which counts the new infections of its hosts. */
public final class CaseCounter {
  private static final Tolerance ACCURACY = Tolerance.of(1e-9);

  private final Model model;
  private final Model counting;
  private final int[] infected;

  /**
   * @param infected every state that carries infection
   * @param rate at which hosts are infected between pulses
   * @param inPulses how many are infected by a pulse, by its position
   */
  public CaseCounter(Model model, int[] infected, Expr rate, Map<Integer, Expr> inPulses) {
    this.model = model;
    this.infected = infected.clone();
    ModelBuilder builder = model.toBuilder();
    Expr count = builder.addState(State.of("the count of new infections", rate));
    List<Pulse> pulses = new ArrayList<>(model.pulses());
    inPulses.forEach(
        (index, amount) -> {
          List<Pulse.Assignment> assignments = new ArrayList<>(pulses.get(index).assignments());
          assignments.add(Pulse.Assignment.of(position(), Algebra.add(count, amount)));
          pulses.set(index, pulses.get(index).withAssignments(assignments));
        });
    counting = builder.pulses(pulses).build();
  }

  /** The new infections from time 0 to this time. */
  public double casesBy(double time, Values values, Progress progress) {
    return propagator(values, progress).begin(start(values), time).now()[position()];
  }

  /**
   * The number of hosts at the start, if each can be infected only once: nobody is born, and nobody
   * becomes susceptible again. Empty too if the model has no state for the susceptible.
   */
  public OptionalDouble closedPopulation(Values values) {
    Structure structure = Structure.of(model);
    List<Flow> flows = new ArrayList<>(structure.flows());
    IntStream.range(0, model.pulses().size())
        .forEach(pulse -> flows.addAll(structure.flows(pulse)));
    BitSet hosts = structure.hosts();
    BitSet susceptible = new BitSet();
    BitSet[] neighbours = Stream.generate(BitSet::new).limit(position()).toArray(BitSet[]::new);
    for (Flow flow : flows) {
      flow.sources()
          .forEach(
              from ->
                  flow.targets()
                      .forEach(
                          to -> {
                            neighbours[from].set(to);
                            neighbours[to].set(from);
                            susceptible.set(
                                from, susceptible.get(from) || hosts.get(to) && !hosts.get(from));
                          }));
    }
    boolean renewed =
        flows.stream()
            .anyMatch(
                flow ->
                    flow.targets().anyMatch(susceptible::get)
                        && flow.sources().noneMatch(susceptible::get));
    double[] start = values.start();
    return susceptible.isEmpty() || renewed
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            Reachability.from(hosts, state -> neighbours[state]).stream()
                .mapToDouble(state -> start[state])
                .sum());
  }

  /** The position of the count, after the model's own states. */
  int position() {
    return model.states().size();
  }

  int[] infected() {
    return infected;
  }

  int[] hosts() {
    return Structure.of(model).hosts().stream().toArray();
  }

  double[] start(Values values) {
    return Arrays.copyOf(values.start(), position() + 1);
  }

  Propagator propagator(Values values, Progress progress) {
    return new Propagator(counting, values.parameters(), ACCURACY, progress);
  }
}
