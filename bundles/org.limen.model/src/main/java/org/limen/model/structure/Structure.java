package org.limen.model.structure;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.expr.Expr;

/**
 * What a model's terms say about it, wherever its states may be. Nothing here is read off sample
 * points, so a term that is off near the start, such as {@code max(0, I - beds)}, counts like any
 * other. Each part is derived on first use, in a time that follows the size of the equations. It is
 * safe to share.
 *
 * <p>What depends on numbers takes the parameters' values, and the positions of the pulses that are
 * to count: in the long run, a campaign that has ended does not.
 */
public final class Structure {
  private final Model model;
  private final Map<Integer, List<Flow>> pulseFlows = new ConcurrentHashMap<>();

  private Structure(Model model) {
    this.model = model;
  }

  public static Structure of(Model model) {
    return model.companion(Structure.class, Structure::new);
  }

  /** The equations as events. Each state's rate is the sum of its changes times their rates. */
  public List<Flow> flows() {
    return model.companion(FlowFinder.Found.class, FlowFinder::inEquations).flows();
  }

  /** The states that a {@code continuous} line names, which are not counts in stochastic runs. */
  public BitSet continuous() {
    return model.counting().continuousOf(model);
  }

  /** How many individuals the state is a share of, if a {@code population} line says. */
  public Optional<Expr> population(int state) {
    return model.counting().populationOf(model.states().get(state));
  }

  /** What one pulse moves. A flow's rate is then an amount, read from the state just before. */
  public List<Flow> flows(int pulse) {
    return pulseFlows.computeIfAbsent(pulse, index -> FlowFinder.inPulse(model, index));
  }

  /** A basis of the totals that the equations, and all the pulses that ever fire, leave alone. */
  public List<ConservedTotal> totals(Values values) {
    return totals(values.parameters(), Timetable.of(values)::fires);
  }

  /** A basis of the totals that the equations and the chosen pulses leave alone. */
  public List<ConservedTotal> totals(double[] parameters, IntPredicate pulses) {
    return Conservation.totals(Expansion.of(model), parameters, pulses);
  }

  /** The terms that look mistyped, in a model of an infection. */
  public List<Slip> slips() {
    return model.companion(Slip.Found.class, Slip::find).slips();
  }

  /**
   * The hosts' infected compartments: those of the {@code hosts} line with the stages that lead to
   * them, or else the population of the first name in {@code infected}.
   */
  public BitSet hosts() {
    return (BitSet) model.companion(Hosts.class, Hosts::find).states().clone();
  }

  public Dependencies dependencies() {
    return model.companion(Dependencies.class, Dependencies::new);
  }

  /** Which states keep their sign, or stay empty, under all the pulses that ever fire. */
  public Signs signs(Values values) {
    return signs(values.parameters(), Timetable.of(values)::fires);
  }

  /** Which states keep their sign, or stay empty, under the chosen pulses. */
  public Signs signs(double[] parameters, IntPredicate pulses) {
    return new Signs(model, parameters, pulses);
  }

  /**
   * The terms that can fill these states while they are all empty, at some values. Whether one does
   * depends on where the other states are, so evaluate it there.
   */
  public List<Source> sources(BitSet states) {
    return Source.find(model, states);
  }

  /**
   * The states whose equations, or assignments in the chosen pulses, have terms in {@code t} that
   * do not repeat with this period.
   */
  public BitSet outOfSeason(double[] parameters, IntPredicate pulses, double period) {
    return new Periodicity(model, parameters, period).exceptions(pulses);
  }
}
