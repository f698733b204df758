package org.limen.analyses.bifurcation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.limen.analyses.threshold.Wording;
import org.limen.bifurcation.branch.Branch;
import org.limen.bifurcation.branch.Diagram;
import org.limen.bifurcation.branch.Ending;
import org.limen.bifurcation.branch.NormalForm;
import org.limen.bifurcation.branch.Onset;
import org.limen.bifurcation.branch.Special;
import org.limen.bifurcation.branch.Transition;
import org.limen.dynamics.cycle.CycleProblem;
import org.limen.dynamics.steady.SteadyState;
import org.limen.model.Numbers;
import org.limen.model.Range;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;

/** A diagram over one parameter in words. A headline speaks of all of it, and not of one point. */
final class BranchFindings {
  private static final int MOST_TOLD = 6;

  /** A stable state that outlasts a threshold by less than this share of the range ends at it. */
  private static final double SAME_VALUE = 1e-7;

  /** A stretch below this share of the range is too narrow to tell of. */
  private static final double NARROW = 0.01;

  private final Diagram diagram;
  private final List<Transition> transitions;
  private final Sink sink;
  private final Terms terms;
  private final TransitionWords changes;
  private final String name;
  private final Range range;

  BranchFindings(Diagram diagram, List<Transition> transitions, Sink sink) {
    this.diagram = diagram;
    this.transitions = transitions;
    this.sink = sink;
    terms = new Terms(diagram.family().values().model());
    changes = new TransitionWords(terms);
    name = terms.model().parameterNames().get(diagram.family().parameter(0));
    range = diagram.family().range(0);
  }

  /**
   * @param specials all but the thresholds
   */
  void emit(List<Onset> onsets, List<Special> specials) {
    onsets.forEach(onset -> say(onset, onsets));
    diagram
        .whyNoThreshold()
        .ifPresent(reason -> sink.finding(Finding.caveat(reason).about("no-threshold")));
    specials.stream()
        .sorted(
            Comparator.comparing((Special each) -> each.isOnCycle() && !each.changesStability())
                .thenComparingInt(each -> Branch.rounds(each.point().steady().slice())))
        .limit(MOST_TOLD)
        .sorted(Comparator.comparingDouble(Special::value))
        .forEach(special -> say(special, onsets.isEmpty()));
    if (specials.size() > MOST_TOLD) {
      int more = specials.size() - MOST_TOLD;
      sink.finding(
          Finding.detail(
                  (more == 1
                          ? "There is 1 more special point"
                          : "There are " + more + " more special points")
                      + ", which --json lists.")
              .about("more-special-points"));
    }
    diagram.cycles().forEach(this::sayEnds);
    sayCycles();
    sayGaps();
    if (specials.isEmpty()) {
      String what =
          diagram.all().isEmpty()
              ? "No steady state"
              : onsets.isEmpty()
                  ? "No fold or change of stability"
                  : "No fold or other change of stability";
      sink.finding(
          Finding.detail(what + " was found for " + Wording.span(name, range) + ".")
              .about("no-special-points"));
    }
  }

  private void say(Onset onset, List<Onset> all) {
    String where = "R0 is 1" + at(onset.value());
    if (onset.form().isEmpty()) {
      sink.finding(Finding.detail(where + ", with no direction. " + onset.reason()).about("onset"));
      return;
    }
    NormalForm form = onset.form().get();
    Range kept = side(onset, all, !onset.rising());
    OptionalDouble reach = reach(onset, kept);
    String lasting =
        reach.isPresent()
            ? (onset.rising() ? "down to " : "up to ") + endOfReach(reach.getAsDouble())
            : "";
    Optional<Transition> jump = jump(onset, side(onset, all, onset.rising()));
    Finding headline;
    if (form.direction() == NormalForm.Direction.BACKWARD) {
      headline =
          Finding.headline(
              Finding.Tone.MIXED,
              where
                  + ", and the bifurcation is backward"
                  + (reach.isPresent()
                      ? ": "
                          + terms.established()
                          + " can outlast R0 falling below 1, "
                          + lasting
                          + "."
                      : ", but no stable state was found in which "
                          + terms.established()
                          + " outlasts R0 falling below 1."));
    } else if (jump.isPresent() || reach.isPresent()) {
      String jumps = jump.map(each -> at(each.value()) + " " + changes.outcome(each)).orElse("");
      String outlasts =
          reach.isEmpty()
              ? ""
              : (jump.isPresent() ? ", and once established it" : " " + terms.established())
                  + " persists "
                  + lasting;
      headline =
          Finding.headline(
              Finding.Tone.MIXED,
              where + ". The bifurcation is forward, but" + jumps + outlasts + ".");
    } else {
      headline =
          Finding.headline(
              Finding.Tone.NEUTRAL,
              where
                  + ", and the bifurcation is forward: "
                  + terms.subject()
                  + " sets in gradually as R0 passes 1.");
    }
    sink.finding(headline.about(jump.isPresent() ? "onset-with-jump" : "onset"));
    sayCoefficients(onset, form);
  }

  /** From a threshold to the next, or to the end of the range. */
  private Range side(Onset onset, List<Onset> all, boolean above) {
    DoubleStream others = all.stream().mapToDouble(Onset::value);
    return above
        ? new Range(
            onset.value(), others.filter(value -> value > onset.value()).min().orElse(range.high()))
        : new Range(
            others.filter(value -> value < onset.value()).max().orElse(range.low()), onset.value());
  }

  /** How far from a threshold a stable state holds infection, on the side where R0 is below 1. */
  private OptionalDouble reach(Onset onset, Range kept) {
    double margin = SAME_VALUE * range.width();
    DoubleStream ends =
        diagram.all().stream()
            .filter(Branch::isInfected)
            .flatMap(branch -> branch.stretches().stream())
            .filter(Branch.Stretch::stable)
            .map(Branch.Stretch::span)
            .filter(span -> span.high() > kept.low() + margin && span.low() < kept.high() - margin)
            // What comes over from the next threshold, and ends short of this one, is the other's.
            .filter(
                span ->
                    span.contains(onset.value())
                        || !isThreshold(onset.rising() ? kept.low() : kept.high(), span))
            .mapToDouble(
                span ->
                    Math.clamp(onset.rising() ? span.low() : span.high(), kept.low(), kept.high()));
    return onset.rising() ? ends.min() : ends.max();
  }

  private boolean isThreshold(double end, Range span) {
    return span.contains(end) && end > range.low() && end < range.high();
  }

  private String endOfReach(double value) {
    String cause =
        transitions.stream()
            .filter(each -> each.value() == value)
            .flatMap(
                each ->
                    each
                        .special()
                        .filter(special -> special.kind() == Special.Kind.HOPF)
                        .map(hopf -> each)
                        .stream())
            .map(
                each ->
                    ", where "
                        + (each.after().isInfected() ? "it meets" : "it collapses at")
                        + " a subcritical Hopf point")
            .findFirst()
            .orElse(value == range.low() || value == range.high() ? ", the end of the range" : "");
    return name + " = " + Terms.number(value) + cause;
  }

  /** The first abrupt rise as R0 grows past 1. */
  private Optional<Transition> jump(Onset onset, Range growing) {
    return transitions.stream()
        .filter(each -> growing.contains(each.value()) && each.upward() == onset.rising())
        .filter(
            each -> !each.special().filter(Special::isOnCycle).isPresent() && changes.rises(each))
        .min(Comparator.comparingDouble(each -> Math.abs(each.value() - onset.value())));
  }

  private void sayCoefficients(Onset onset, NormalForm form) {
    String a = Numbers.significant(form.a(), 4);
    String b = Numbers.significant(form.b(), 4);
    String coefficients =
        diagram.family().ordinary().isPeriodic()
            ? "B = " + b + " and C = " + a
            : "a = " + a + " and b = " + b;
    String check =
        form.isConfirmed()
            ? "The branch itself agrees with them."
            : Double.isNaN(form.branchSlope())
                ? "The branch could not be followed there to check them."
                : "They do not describe the branch, so the direction is that of the branch itself.";
    sink.finding(
        Finding.detail(
                "The normal form at "
                    + name
                    + " = "
                    + Numbers.brief(onset.value())
                    + " has "
                    + coefficients
                    + ". "
                    + check)
            .about("normal-form"));
  }

  /**
   * @param leads whether there is no threshold to make the headline
   */
  private void say(Special special, boolean leads) {
    Optional<Transition> transition =
        transitions.stream()
            .filter(each -> each.special().filter(special::equals).isPresent())
            .findFirst();
    String text = describe(special) + transition.map(this::past).orElse("");
    boolean surprising =
        transition
            .filter(
                each ->
                    special.kind() == Special.Kind.HOPF
                        || leads && each.before().isInfected() && !each.after().isInfected())
            .isPresent();
    Finding finding =
        surprising ? Finding.headline(Finding.Tone.MIXED, text) : Finding.detail(text);
    sink.finding(finding.about(Terms.word(special.kind()).replace('_', '-')));
  }

  private String describe(Special special) {
    String where = at(special.value());
    String period = terms.wording().duration(special.newPeriod());
    String what = special.changesStability() ? "" : ", on a branch that is unstable on both sides";
    Optional<Special.Criticality> criticality = diagram.criticality(special);
    boolean abrupt = criticality.equals(Optional.of(Special.Criticality.SUBCRITICAL));
    String noun = special.isOnCycle() ? "cycle" : "state";
    return switch (special.kind()) {
      case FOLD ->
          (special.isOnCycle() ? "Fold of cycles" : "Fold")
              + where
              + ": "
              + (special.changesStability()
                  ? "a stable and an unstable " + noun
                  : "two unstable " + noun + "s")
              + " meet and vanish.";
      case HOPF ->
          criticality.isEmpty()
              ? "Hopf point"
                  + where
                  + what
                  + ": disturbances oscillate with a period of "
                  + period
                  + ". No branch of cycles was found to leave it."
              : abrupt || !special.changesStability()
                  ? "Hopf point"
                      + where
                      + ", "
                      + Terms.word(criticality.get())
                      + what
                      + ": the cycles that begin there, with a period of "
                      + period
                      + ", are unstable."
                  : "Hopf point"
                      + where
                      + ", supercritical: oscillations set in with a period of "
                      + period
                      + ".";
      case FLIP ->
          "Flip"
              + where
              + (abrupt ? ", subcritical" : "")
              + what
              + (abrupt || !special.changesStability()
                  ? ": the doubled orbit, of " + period + ", is unstable."
                  : ": the period doubles to " + period + ".");
      case TORUS ->
          "Torus point"
              + where
              + what
              + ": disturbances oscillate in a second rhythm, of about "
              + period
              + "."
              + (special.changesStability() ? " The strobe analysis shows what lies beyond." : "");
      case BRANCH_POINT ->
          "Branch point"
              + where
              + what
              + ": two branches"
              + (special.isOnCycle() ? " of cycles" : "")
              + " cross.";
    };
  }

  private String past(Transition transition) {
    return (transition.upward() ? " Above it " : " Below it ") + changes.outcome(transition) + ".";
  }

  private void sayEnds(Branch cycles) {
    for (double value : cycles.endsAt(Ending.INFINITE_PERIOD)) {
      if (Math.min(value - range.low(), range.high() - value)
          > Math.sqrt(SAME_VALUE) * range.width()) {
        String after =
            transitions.stream()
                .filter(each -> each.value() == value)
                .findFirst()
                .map(this::past)
                .orElse("");
        sink.finding(
            Finding.detail(
                    "A branch of cycles ends near "
                        + name
                        + " = "
                        + Numbers.brief(value)
                        + ", where its period grows without bound."
                        + after)
                .about("infinite-period"));
      }
    }
  }

  /** Where the long run lies on no branch, the diagram must not seem to be all there is. */
  private void sayGaps() {
    List<String> gaps = new ArrayList<>();
    double from = range.low();
    List<Range> stable =
        diagram
            .stableStretches()
            .map(Branch.Stretch::span)
            .sorted(Comparator.comparingDouble(Range::low))
            .toList();
    for (Range part :
        Stream.concat(stable.stream(), Stream.of(new Range(range.high(), range.high()))).toList()) {
      if (part.low() - from > NARROW * range.width()) {
        gaps.add(Wording.span(name, new Range(from, part.low())));
      }
      from = Math.max(from, part.high());
    }
    if (!gaps.isEmpty() && !diagram.all().isEmpty() && !diagram.hasContinuum()) {
      sink.finding(
          Finding.caveat(
                  "No stable state or cycle was found for "
                      + Wording.joined(gaps, "or")
                      + ". The strobe analysis shows what runs do there.")
              .about("nothing-stable"));
    }
  }

  /** Of the kinds that no Hopf point or flip above has told of. */
  private void sayCycles() {
    diagram.cycles().stream()
        .filter(branch -> branch.endsAt(Ending.JOINS).isEmpty())
        .flatMap(branch -> branch.stretches().stream())
        .filter(Branch.Stretch::stable)
        .limit(MOST_TOLD / 2)
        .forEach(stretch -> sink.finding(Finding.detail(describe(stretch)).about("stable-cycles")));
  }

  private String describe(Branch.Stretch stretch) {
    SteadyState middle = stretch.points().get(stretch.points().size() / 2).steady();
    double[] periods =
        stretch.points().stream().mapToDouble(point -> point.steady().period()).sorted().toArray();
    String longest = terms.wording().duration(periods[periods.length - 1]);
    String kind = terms.kind(middle.isInfected());
    boolean triggered =
        middle.slice().problem() instanceof CycleProblem cycle && cycle.isTriggered();
    return "There is a stable "
        + (kind.isEmpty() ? "" : kind + " ")
        + (triggered ? "orbit of the triggered pulse" : "cycle")
        + " for "
        + Wording.span(name, stretch.span())
        + ", with a period of "
        + (terms.wording().duration(periods[0]).equals(longest)
            ? ""
            : Numbers.significant(periods[0], 4) + " to ")
        + longest
        + ".";
  }

  private String at(double value) {
    return " at " + name + " = " + Terms.number(value);
  }
}
