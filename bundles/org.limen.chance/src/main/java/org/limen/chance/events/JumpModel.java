package org.limen.chance.events;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.limen.model.AnalysisException;
import org.limen.model.Model;
import org.limen.model.State;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.structure.Structure;

/**
 * A model as a jump process: the events, the waits and the pulses' draws that have its equations as
 * their mean field. Immutable.
 */
public final class JumpModel {
  private final Model model;
  private final HeadCounts counts;
  private final List<Event> events = new ArrayList<>();
  private final List<Wait> waits;
  private final List<PulseDraws> pulses;
  private final BitSet infected = new BitSet();

  private JumpModel(Model model, Map<Integer, Expr> populations) {
    this.model = model;
    counts = new HeadCounts(model, populations);
    model.invasion().ifPresent(invasion -> invasion.states().forEach(infected::set));
    for (int state = 0; state < model.states().size(); state++) {
      if (!counts.isCounted(state)) {
        requireContinuable(model.states().get(state), infected.get(state));
      }
    }
    UnaryOperator<Expr> inCounts = counts.inCounts();
    Structure.of(model)
        .flows()
        .forEach(flow -> counts.event(flow, inCounts).ifPresent(events::add));
    waits = Waits.find(model, events);
    pulses =
        IntStream.range(0, model.pulses().size())
            .mapToObj(pulse -> PulseDraws.of(model, pulse, counts))
            .toList();
  }

  /** Throws an {@link AnalysisException} that names what has no meaning for individuals. */
  public static JumpModel of(Model model) {
    return model.companion(JumpModel.class, key -> new JumpModel(key, Map.of()));
  }

  /**
   * @param populations by state, the number that it is a share of, in place of the model's own
   */
  public static JumpModel of(Model model, Map<Integer, Expr> populations) {
    return populations.isEmpty() ? of(model) : new JumpModel(model, populations);
  }

  public Model model() {
    return model;
  }

  public HeadCounts counts() {
    return counts;
  }

  public List<Event> events() {
    return Collections.unmodifiableList(events);
  }

  public List<Wait> waits() {
    return waits;
  }

  /** In the order of the model's pulses. */
  public List<PulseDraws> pulses() {
    return pulses;
  }

  public BitSet infected() {
    return (BitSet) infected.clone();
  }

  /** The infected states of the hosts, whose infections make up a final size. */
  public BitSet hosts() {
    return infected.isEmpty() ? new BitSet() : Structure.of(model).hosts();
  }

  /** How many individuals of each infected state the start has. */
  public double[] infectedAtStart(Values values) {
    double[] start = counts.start(values, rounded -> {});
    return infected.stream().mapToDouble(state -> start[state]).toArray();
  }

  /** The events that happen when a wait says so, and not at a rate. */
  public BitSet scheduled() {
    BitSet scheduled = new BitSet();
    for (Wait wait : waits) {
      wait.exits().forEach(exit -> scheduled.set(exit.event()));
      wait.stage().ifPresent(stage -> stage.losses().forEach(scheduled::set));
    }
    return scheduled;
  }

  private static void requireContinuable(State state, boolean infected) {
    if (infected) {
      throw new AnalysisException(
          state.name() + " is infected and continuous. Chance needs the infected as head counts.");
    }
    for (Expr.Delayed read : Exprs.find(List.of(state.rate()), Expr.Delayed.class)) {
      throw Waits.refusal(read, "The continuous state " + state.name() + " reads it.");
    }
  }
}
