package org.limen.analyses.surveillance;

import java.util.List;
import org.limen.analyses.SafeSide;
import org.limen.analyses.surveillance.RtMethod.Estimate;
import org.limen.model.Numbers;
import org.limen.scenario.Finding;
import org.limen.scenario.Finding.Tone;
import org.limen.scenario.Sink;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.Window;
import org.limen.surveillance.rt.GrowthFit;
import org.limen.surveillance.rt.GrowthToR;
import org.limen.surveillance.rt.Interval;

/**
 * An estimate of Rt in words, which keep the effective number apart from the all-susceptible one.
 */
record RtFindings(
    Sink sink, CaseSeries series, RtMethod method, GrowthToR conversion, double susceptible) {
  void ofWindow(Estimate estimate) {
    tell(estimate, "");
    method.caveats(estimate).forEach(text -> sink.finding(Finding.caveat(text)));
  }

  void ofLatest(Estimate estimate) {
    tell(estimate, "Latest: ");
  }

  private void tell(Estimate estimate, String prefix) {
    Interval rt = estimate.rt();
    String number =
        prefix + "Rt is " + text(rt) + " in " + series.timeline().describe(estimate.window());
    if (method instanceof CumulativeMethod) {
      sink.finding(
          Finding.headline(
              Tone.MIXED,
              number + ", if new cases are rising: the cumulative method cannot see a decline."));
    } else {
      Tone tone = rt.low() > 1 ? Tone.BAD : rt.high() < 1 ? Tone.GOOD : Tone.MIXED;
      String trend =
          method instanceof RenewalMethod
              ? byTone(
                  tone,
                  "each case causes more than one other",
                  "each case causes fewer than one other",
                  "it may be above or below 1")
              : byTone(
                  tone, "cases are rising", "cases are falling", "cases may be rising or falling");
      sink.finding(Finding.headline(tone, number + ": " + trend + "."));
    }
    estimate.fit().ifPresent(this::growthFinding);
    String source =
        method instanceof RenewalMethod renewal && renewal.interval() != conversion
            ? renewal.interval() + ", which the model implies"
            : conversion.toString();
    sink.finding(
        Finding.detail("Rt is the effective number, host to host, and rests on " + source + "."));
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
                  + "). Above 1, that number does not mean growth."));
    }
    if (rt.value() == 0) {
      sink.finding(
          Finding.caveat(
              "Cases fall faster than they could even if nobody were infected any more, so Rt is given as 0."));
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
                  + "."));
    }
    List<Window> gaps = series.gaps(estimate.window());
    if (!gaps.isEmpty()) {
      sink.finding(Finding.caveat("The window has no count for " + series.describe(gaps) + "."));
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
                + "."));
  }

  private static String byTone(Tone tone, String bad, String good, String mixed) {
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
