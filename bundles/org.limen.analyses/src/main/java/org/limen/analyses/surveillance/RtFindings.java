package org.limen.analyses.surveillance;

import java.util.List;
import java.util.stream.Stream;
import org.limen.analyses.SafeSide;
import org.limen.analyses.surveillance.RtMethod.Estimate;
import org.limen.model.Numbers;
import org.limen.scenario.Finding;
import org.limen.scenario.Finding.Tone;
import org.limen.scenario.Sink;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.ReportingDips;
import org.limen.surveillance.Window;
import org.limen.surveillance.rt.GrowthFit;
import org.limen.surveillance.rt.Interval;
import org.limen.tables.cell.Step;

/**
 * An estimate of Rt in words, which keep the effective number apart from the all-susceptible one.
 */
record RtFindings(Sink sink, CaseSeries series, RtMethod method, double susceptible) {
  static final Finding LATE_REPORTS =
      Finding.caveat(
              "Reports for the last periods are often incomplete, which makes the latest Rt too low.")
          .about("late-reports");

  /** Whether Rt is clearly above 1, clearly below, or neither. */
  static Tone tone(Interval rt) {
    return rt.low() > 1 ? Tone.BAD : rt.high() < 1 ? Tone.GOOD : Tone.MIXED;
  }

  void ofWindow(Estimate estimate) {
    tell(estimate, "");
    method.caveats(estimate).forEach(this::limit);
  }

  void ofLatest(Estimate estimate) {
    tell(estimate, "Latest: ");
    if (method instanceof RenewalMethod) {
      Stream.concat(method.caveats(estimate).stream(), Stream.of(RenewalMethod.START_UP))
          .distinct()
          .forEach(this::limit);
    }
    sink.finding(LATE_REPORTS);
  }

  void ofNoLatest(Estimate last, String reason) {
    sink.finding(
        Finding.headline(
                Tone.MIXED,
                "There is no recent estimate of Rt, as "
                    + reason
                    + ". The last is for "
                    + series.timeline().describe(last.window())
                    + ", and the counts run to "
                    + series.timeline().label(series.lastReported())
                    + ".")
            .about("no-recent-rt"));
  }

  private void limit(String text) {
    sink.finding(Finding.caveat(text).about("rt-limit"));
  }

  private void tell(Estimate estimate, String prefix) {
    List<Window> dips = new ReportingDips(series).in(estimate.window());
    if (!dips.isEmpty()) {
      sink.warning(
          "reporting-dip",
          "The counts of "
              + series.describe(dips)
              + " are far below those around them, as when reports fail. If so, Rt is wrong: empty those cells, or choose another window.");
    }
    Interval rt = estimate.rt();
    String number =
        prefix + "Rt is " + text(rt) + " in " + series.timeline().describe(estimate.window());
    if (method instanceof CumulativeMethod) {
      sink.finding(
          Finding.headline(
                  Tone.MIXED,
                  number + ", if new cases are rising: the cumulative method cannot see a decline.")
              .about("rt"));
    } else {
      Tone tone = tone(rt);
      String trend =
          method instanceof RenewalMethod
              ? byTone(
                  tone,
                  "each case causes more than one other",
                  "each case causes fewer than one other",
                  "it may be above or below 1")
              : byTone(
                  tone, "cases are rising", "cases are falling", "cases may be rising or falling");
      sink.finding(Finding.headline(tone, number + ": " + trend + ".").about("rt"));
    }
    estimate.fit().ifPresent(this::growthFinding);
    if (method instanceof RenewalMethod renewal) {
      renewal
          .overdispersion(estimate.window())
          .ifPresent(
              text -> {
                if (renewal.poisson()) {
                  sink.warning("overdispersion", text);
                } else {
                  sink.finding(Finding.detail(text).about("overdispersion"));
                }
              });
    }
    if (series.timeline().step().isLongerThan(Step.MONTH)) {
      limit(
          "A "
              + series.timeline().unit()
              + " holds several generations, so this Rt is a long-run average. It hides the seasons, and lies near 1 wherever the disease persists.");
    }
    meaning(estimate);
  }

  private void meaning(Estimate estimate) {
    Interval rt = estimate.rt();
    Interval all = rt.map(x -> x / susceptible);
    if (susceptible < 1) {
      sink.finding(
          Finding.detail(
                  "With "
                      + percent(susceptible)
                      + " susceptible, the number if all were is "
                      + Numbers.significant(all.value(), 5)
                      + " ("
                      + Numbers.brief(all.low())
                      + " to "
                      + Numbers.brief(all.high())
                      + "). Above 1, that number does not mean growth.")
              .about("r-all-susceptible"));
    }
    if (rt.value() == 0) {
      sink.finding(
          Finding.caveat(
                  "Cases fall faster than they could even if nobody were infected any more, so Rt is given as 0.")
              .about("rt-zero"));
    }
    if (rt.low() > 1) {
      String whole =
          susceptible < 1
              ? ", so that "
                  + SafeSide.ABOVE.percent(1 - 1 / all.value())
                  + " of everyone is immune"
              : "";
      sink.finding(
          Finding.advice(
                  (method instanceof CumulativeMethod
                          ? "To stop growth at this rate"
                          : "To stop the growth")
                      + ", protect "
                      + SafeSide.ABOVE.percent(1 - 1 / rt.value())
                      + " of the susceptible"
                      + whole
                      + ".")
              .about("share-to-protect"));
    }
    List<Window> gaps = series.gaps(estimate.window());
    if (!gaps.isEmpty()) {
      sink.finding(
          Finding.caveat("The window has no count for " + series.describe(gaps) + ".")
              .about("window-gaps"));
    }
  }

  private void growthFinding(GrowthFit fit) {
    Interval rate = fit.rate();
    String pace =
        rate.contains(0)
            ? ""
            : (rate.value() > 0 ? ", doubling" : ", halving")
                + " in "
                + Numbers.brief(Math.log(2) / Math.abs(rate.value()))
                + " days";
    String quality =
        Double.isNaN(fit.rSquared())
            ? ""
            : "; R² is "
                + Numbers.significant(fit.rSquared(), method instanceof CumulativeMethod ? 6 : 2);
    int digits = method instanceof CumulativeMethod ? 7 : 3;
    sink.finding(
        Finding.detail(
                "The growth rate of "
                    + (method instanceof CumulativeMethod ? "the running total" : "new cases")
                    + " is "
                    + Numbers.significant(Math.abs(rate.value()) < 1e-12 ? 0 : rate.value(), digits)
                    + " ± "
                    + Numbers.significant(rate.high() - rate.value(), Math.max(2, digits - 2))
                    + " a day"
                    + pace
                    + quality
                    + ".")
            .about("growth-rate"));
  }

  static String byTone(Tone tone, String bad, String good, String mixed) {
    return tone == Tone.BAD ? bad : tone == Tone.GOOD ? good : mixed;
  }

  private static String text(Interval rt) {
    return Numbers.apartFrom(Math.abs(rt.value() - 1) < 1e-6 ? 1 : rt.value(), 1)
        + " (95% interval "
        + Numbers.apartFrom(rt.low(), 1)
        + " to "
        + Numbers.apartFrom(rt.high(), 1)
        + ")";
  }

  private static String percent(double share) {
    return Numbers.brief(100 * share) + "%";
  }
}
