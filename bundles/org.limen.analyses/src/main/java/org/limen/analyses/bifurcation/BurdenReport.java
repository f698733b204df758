package org.limen.analyses.bifurcation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.limen.analyses.threshold.Wording;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.LongRun;
import org.limen.dynamics.epidemic.CaseCounter;
import org.limen.dynamics.epidemic.Epidemic;
import org.limen.dynamics.linear.Matrices;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Schedule;
import org.limen.model.TimeUnit;
import org.limen.model.Values;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.structure.Structure;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.threshold.infection.NewInfections;

/**
 * What the verdict says of the way to the long run: cases, the peak, cases averted and the trough.
 */
final class BurdenReport {
  /** The span over which cases are counted in a model with no unit of time. */
  private static final double USUAL_SPAN = 100;

  /** A model whose largest state is at least this is taken to count individuals. */
  private static final double HEAD_COUNTS = 100;

  /** In a model of shares, this is one individual even in the largest of countries. */
  private static final double LEAST_SHARE = 1e-9;

  /** An outbreak that reaches this share of a population is the news, whatever R0 is afterwards. */
  private static final double LARGE = 0.05;

  private static final double FAR_BELOW = 1e-3;

  private final Values values;
  private final Attractor end;
  private final Wording words;
  private final CaseCounter counter;
  private final Epidemic epidemic;
  private final double span;

  BurdenReport(LongRun run, Attractor end) {
    this.end = end;
    values = run.values();
    words = new Wording(values.model());
    counter = counter(values.model());
    span = values.model().timeUnit().map(BurdenReport::year).orElse(USUAL_SPAN);
    epidemic = new Epidemic(run, end, counter, span);
  }

  Epidemic.Outcome outcome() {
    return epidemic.outcome();
  }

  /** The headline's sentence on an epidemic that rises and then ends. */
  Optional<String> burnOut() {
    if (words.isInvasion() || epidemic.finalSize().isEmpty() || epidemic.peak().isEmpty()) {
      return Optional.empty();
    }
    String size =
        share().isPresent()
            ? percent(share().getAsDouble()) + " catch the infection"
            : "New infections come to " + count(epidemic.finalSize().getAsDouble());
    return Optional.of(Wording.capitalised(size) + " before the epidemic burns out.");
  }

  boolean isLarge() {
    return share().orElse(0) > LARGE;
  }

  /**
   * What bears on the headline: that the end is not known, or is not what real numbers would do.
   */
  void emitOutcome(Sink sink) {
    if (end instanceof Attractor.Undecided undecided) {
      sink.missing("from_start", undecided.reason());
      sink.warning(
          "start-undecided",
          (undecided.failed()
                  ? "The simulation from this start failed. "
                  : "Where this start ends up is not known. ")
              + undecided.reason());
    } else {
      sink.value("from_start", Terms.word(outcome()));
    }
    epidemic.low().ifPresent(low -> emitTrough(low, sink));
  }

  void emitCases(Sink sink, Progress progress) {
    if (words.isInvasion()) {
      return;
    }
    epidemic
        .finalSize()
        .ifPresentOrElse(
            size -> sink.value("final_size", size),
            () -> sink.missing("final_size", "The epidemic was not seen to end."));
    epidemic
        .peak()
        .ifPresentOrElse(
            peak -> {
              sink.value("peak", peak.height());
              sink.value("peak_time", peak.time());
            },
            () ->
                List.of("peak", "peak_time")
                    .forEach(
                        key ->
                            sink.missing(
                                key,
                                "The infection was not seen to rise above both its start and its long run.")));
    if (outcome() == Epidemic.Outcome.ABSENT
        || end instanceof Attractor.Undecided undecided && undecided.failed()) {
      return;
    }
    double cases = counter.casesBy(span, values, progress);
    sink.value("cases", cases);
    sink.value("cases_until", span);
    String first =
        values.model().timeUnit().isPresent() ? "in the first year" : "by t = " + count(span);
    String inAll =
        epidemic.finalSize().stream()
            .mapToObj(
                size ->
                    count(size).equals(count(cases))
                        ? ", and hardly any follow"
                        : ", and to " + count(size) + " in all")
            .findFirst()
            .orElse("");
    sink.finding(
        Finding.detail("New infections come to " + count(cases) + " " + first + inAll + ".")
            .about("cases"));
    epidemic
        .peak()
        .ifPresent(
            peak ->
                sink.finding(
                    Finding.detail(
                            "The infected hosts peak at "
                                + count(peak.height())
                                + ", "
                                + when(peak.time())
                                + ".")
                        .about("peak")));
    emitAverted(cases, first, sink, progress);
  }

  /** Against the same model with its controls at zero. An interval has no zero, and stays. */
  private void emitAverted(double cases, String first, Sink sink, Progress progress) {
    Model model = values.model();
    List<String> idle =
        model.controls().stream()
            .filter(control -> values.parameter(control) != 0 && !isInterval(control))
            .filter(
                control ->
                    model
                        .parameters()
                        .get(control)
                        .range()
                        .filter(range -> !range.contains(0))
                        .isEmpty())
            .map(model.parameterNames()::get)
            .toList();
    Data averted = Data.missing("The model has no control whose value 0 means more cases.");
    try {
      Values without = values;
      for (String name : idle) {
        without = without.withParameter(name, 0);
      }
      double more = idle.isEmpty() ? 0 : counter.casesBy(span, without, progress) - cases;
      if (more > FAR_BELOW * cases) {
        averted = Data.of(more);
        String controls = Wording.joined(idle.stream().map(name -> name + " = 0").toList(), "and");
        sink.finding(
            Finding.detail(
                    "Against "
                        + controls
                        + ", "
                        + count(more)
                        + " are averted "
                        + first
                        + " ("
                        + percent(more / (more + cases))
                        + ")"
                        + (epidemic.peak().filter(peak -> peak.time() > span / 2).isPresent()
                            ? ", though some may only be put off."
                            : "."))
                .about("cases-averted"));
      }
    } catch (AnalysisException | InputException undefined) {
      averted = Data.missing("With its controls at 0: " + undefined.getMessage());
    }
    sink.value("cases_averted", averted);
  }

  private void emitTrough(Epidemic.Low low, Sink sink) {
    sink.value("least_infected_log10", low.logSize() / Math.log(10));
    double largest =
        Math.max(Matrices.largest(values.start()), Matrices.largest(end.window().start().now()));
    boolean heads = largest >= HEAD_COUNTS;
    double one = Math.log(heads ? 1 : LEAST_SHARE * largest);
    if (low.logSize() < one) {
      String moment =
          Double.isNaN(low.time()) ? "In the long run" : "On the way, " + when(low.time()) + ",";
      String below = low.logSize() < one + Math.log(FAR_BELOW) ? ", far below " : ", below ";
      sink.finding(
          Finding.caveat(
                  moment
                      + " all "
                      + (words.isInvasion() ? "the invaders" : "the infected")
                      + " together come down to "
                      + fromLogarithm(low.logSize())
                      + below
                      + (heads ? "one individual" : "one in a billion")
                      + ". A real population would probably lose them there by chance, unless more are brought in.")
              .about("below-one-individual"));
    }
  }

  private OptionalDouble share() {
    OptionalDouble population = counter.closedPopulation(values);
    return epidemic.finalSize().stream()
        .flatMap(size -> population.stream().map(all -> size / all))
        .filter(share -> share <= 1)
        .findFirst();
  }

  private boolean isInterval(int parameter) {
    Expr reference = values.model().parameterReference(parameter);
    return values.model().pulses().stream()
        .anyMatch(
            pulse ->
                pulse.schedule() instanceof Schedule.Every every
                    && Exprs.contains(every.period(), reference::equals));
  }

  /** "after 20 days", or "at t = 20". */
  private String when(double time) {
    return values.model().timeUnit().isPresent()
        ? "after " + words.duration(time)
        : "at t = " + count(time);
  }

  private static CaseCounter counter(Model model) {
    NewInfections split = NewInfections.of(model);
    BitSet hosts = Structure.of(model).hosts();
    Map<Integer, Expr> inPulses = new HashMap<>();
    split.parts().stream()
        .filter(
            part ->
                part.pulse().isPresent()
                    && hosts.get(part.state())
                    && !Algebra.isZero(part.newInfection()))
        .forEach(
            part -> inPulses.merge(part.pulse().getAsInt(), part.newInfection(), Algebra::add));
    return new CaseCounter(
        model,
        split.infected().stream().mapToInt(Integer::intValue).toArray(),
        split.amongHosts(),
        inPulses);
  }

  private static double year(TimeUnit unit) {
    return switch (unit) {
      case DAYS -> 365;
      case WEEKS -> 365.0 / 7;
      case MONTHS -> 12;
      case YEARS -> 1;
    };
  }

  private static String count(double number) {
    return Numbers.significant(number, 4);
  }

  /** Never rounded up to all. */
  private static String percent(double share) {
    return share > 0.9999 && share < 1 ? "over 99.99%" : count(100 * share) + "%";
  }

  private static String fromLogarithm(double log) {
    return Math.exp(log) > FAR_BELOW * LEAST_SHARE
        ? Numbers.significant(Math.exp(log), 2)
        : "about 1e" + Math.round(log / Math.log(10));
  }
}
