package org.limen.analyses.bifurcation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.bifurcation.branch.Transition;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.steady.Extent;
import org.limen.dynamics.steady.Slice;
import org.limen.model.Numbers;

/** Says where the long run goes when a stable state ends. */
record TransitionWords(Terms terms) {
  /** The name that papers give to the size of a population. */
  private static final String POPULATION = "N";

  /** Such as "the infection collapses", or "the infection jumps from I = 3 to 500". */
  String outcome(Transition transition) {
    Attractor after = transition.after();
    Slice slice = transition.before().slice();
    boolean infection = transition.before().isInfected() || after.isInfected();
    if (infection && !after.isInfected()) {
      return terms.subject() + " collapses";
    }
    Extent from = Extent.of(transition.before());
    Extent to = after.extent();
    int state =
        telling(
            infection ? slice.infected() : IntStream.range(0, slice.size()).boxed().toList(),
            from,
            to);
    String name = slice.names().get(state);
    String subject = infection ? terms.subject() : "the state";
    String range =
        name
            + " between "
            + Numbers.brief(to.least()[state])
            + " and "
            + Numbers.brief(to.greatest()[state]);
    return switch (after) {
      case Attractor.Irregular irregular ->
          subject
              + " swings "
              + (irregular.isChaotic() ? "chaotically" : "irregularly")
              + ", with "
              + range;
      case Attractor.Steady found
          when found.steady().slice().isCycle() || found.steady().slice().cycles() > 1 ->
          subject
              + " jumps to a cycle of "
              + terms.wording().duration(found.steady().period())
              + ", with "
              + range;
      case Attractor.Equilibrium rest when slice.isCycle() ->
          "the oscillation stops, and " + name + " settles at " + Numbers.brief(to.mean()[state]);
      default ->
          subject
              + (to.mean()[state] > from.mean()[state] ? " jumps" : " drops")
              + " from "
              + name
              + " = "
              + Numbers.brief(from.mean()[state])
              + " to "
              + Numbers.brief(to.mean()[state])
              + (slice.isPeriodic() ? " on average" : "")
              + (infection ? share(slice, to.mean()[state]) : "");
    };
  }

  /** Whether it leads to a steady level with more infection than before. */
  boolean rises(Transition transition) {
    List<Integer> infected = transition.before().slice().infected();
    double[] from = Extent.of(transition.before()).mean();
    double[] to = transition.after().extent().mean();
    return transition
            .special()
            .filter(special -> Double.isInfinite(special.newPeriod()))
            .isPresent()
        && infected.stream().mapToDouble(state -> to[state] - from[state]).sum() > 0;
  }

  /** The first state whose range changes by at least half as much, for its size, as any does. */
  private static int telling(List<Integer> states, Extent from, Extent to) {
    double most =
        states.stream()
            .map(state -> change(state, from, to))
            .max(Comparator.naturalOrder())
            .orElse(0.0);
    return states.stream()
        .filter(state -> change(state, from, to) >= most / 2)
        .findFirst()
        .orElse(0);
  }

  private static double change(int state, Extent from, Extent to) {
    double size =
        Math.abs(from.greatest()[state]) + Math.abs(to.greatest()[state]) + Double.MIN_NORMAL;
    return (Math.abs(to.greatest()[state] - from.greatest()[state])
            + Math.abs(to.least()[state] - from.least()[state]))
        / size;
  }

  private String share(Slice slice, double value) {
    return terms.model().findParameter(POPULATION).stream()
        .mapToDouble(parameter -> value / slice.values().parameter(parameter))
        .filter(share -> share > 0 && share <= 1)
        .mapToObj(share -> " (" + Numbers.significant(100 * share, 2) + "% of " + POPULATION + ")")
        .findFirst()
        .orElse("");
  }
}
