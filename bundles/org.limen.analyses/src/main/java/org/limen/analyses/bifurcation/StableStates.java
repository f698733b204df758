package org.limen.analyses.bifurcation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.analyses.threshold.ControlAdvice;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.search.SteadyStates;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Progress;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;

/** What the verdict says of the attractors: that of the model's own start, and any others. */
final class StableStates {
  private static final int MOST_OTHERS = 3;

  private final LongRun run;
  private final Attractor reached;
  private final Progress progress;
  private final Terms terms;
  private List<SteadyState> found;

  StableStates(LongRun run, Attractor reached, Progress progress) {
    this.run = run;
    this.reached = reached;
    this.progress = progress;
    terms = new Terms(run.values().model());
  }

  /** Whether the model has steady states to search: a trigger or a second rhythm leaves it none. */
  boolean canBeSearched() {
    return run.regime().rhythm().kind() != Rhythm.Kind.QUASI_PERIODIC
        && !Pulses.anyTriggered(terms.model());
  }

  /** Stable or not. The search waits until it is needed, as the headline may do without it. */
  List<SteadyState> all() {
    if (found == null && canBeSearched()) {
      SteadyStates search =
          SteadyStates.of(Slice.of(run.values(), Campaigns.ENDED, progress), reached, progress);
      found = Stream.concat(search.all().stream(), search.cycles().stream()).toList();
    }
    return found == null ? reached.steadyState().stream().toList() : found;
  }

  /** The stable ones that hold infection. */
  List<SteadyState> holding() {
    return all().stream().filter(steady -> steady.isStable() && steady.isInfected()).toList();
  }

  long count() {
    return all().stream().filter(SteadyState::isStable).count();
  }

  boolean hasUnstableInfected() {
    return all().stream().anyMatch(steady -> steady.isInfected() && !steady.isStable());
  }

  void emit(Sink sink) {
    Optional<SteadyState> onALine =
        reached.steadyState().filter(steady -> steady.isNeutral() && steady.isInfected());
    sink.value(
        "established",
        Data.list(Stream.concat(holding().stream(), onALine.stream()).map(Terms::state).toList()));
    boolean persists = reached.isInfected() && !(reached instanceof Attractor.Undecided);
    if (persists) {
      sink.finding(
          Finding.detail("From this start it " + terms.longRun(reached) + ".").about("long-run"));
    }
    List<SteadyState> others =
        holding().stream()
            .filter(steady -> reached.steadyState().filter(steady::isSameAs).isEmpty())
            .toList();
    for (SteadyState other : others.subList(0, Math.min(others.size(), MOST_OTHERS))) {
      sink.finding(
          Finding.detail("From a different start it " + terms.longRun(Attractor.of(other)) + ".")
              .about("other-attractor"));
    }
    if (persists
        && reached
            .steadyState()
            .filter(steady -> steady.unstableDirections() > 0 && !steady.isNeutral())
            .isPresent()) {
      sink.finding(
          Finding.caveat(
                  "That state is unstable. This start leads to it only because it lacks something that would grow there, or is exactly balanced.")
              .about("unstable-end"));
    }
    sink.finding(
        canBeSearched()
            ? Finding.detail(
                    onALine.isPresent()
                        ? "Such states form a whole family, so the level depends on the start."
                        : second(persists, others))
                .about("second-state")
                .superseding(ControlAdvice.SMALL_START)
            : Finding.caveat(
                    "Only this start was followed. Another may end elsewhere: basins shows that.")
                .about("one-start"));
  }

  private String second(boolean persists, List<SteadyState> others) {
    if (!persists && others.isEmpty()) {
      return "Stable states in which " + terms.established() + " persists: none found.";
    }
    if (all().stream().anyMatch(steady -> steady.isStable() && !steady.isInfected())) {
      return "The " + terms.wording().free() + " state is stable too, so the start decides.";
    }
    return others.size() > (persists ? 0 : 1)
        ? "Which state is reached depends on the start."
        : "A second stable state: none found.";
  }
}
