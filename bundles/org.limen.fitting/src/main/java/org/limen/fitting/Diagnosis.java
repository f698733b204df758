package org.limen.fitting;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.limen.fitting.Estimate.Limit;
import org.limen.model.Numbers;

/** What the user should know before trusting a fit's intervals, in sentences. */
public final class Diagnosis {
  private static final double ENTANGLED = 0.98;

  private final Fit fit;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> resting = new ArrayList<>();
  private final Set<String> supports = new LinkedHashSet<>();

  private Diagnosis(Fit fit) {
    this.fit = fit;
  }

  /**
   * @param derivedName what to call the derived quantity
   */
  public static List<String> of(Fit fit, String derivedName) {
    Diagnosis diagnosis = new Diagnosis(fit);
    for (int j = 0; j < fit.estimates().size(); j++) {
      diagnosis.checkInterval(diagnosis.label(j), fit.estimates().get(j), diagnosis.partners(j));
    }
    fit.derived()
        .filter(e -> e.low().value() < e.high().value())
        .ifPresent(e -> diagnosis.checkInterval(derivedName, e, List.of()));
    if (!diagnosis.resting.isEmpty()) {
      diagnosis.warnings.add(
          "With wider bounds on "
              + String.join(", ", diagnosis.supports)
              + ", these intervals may widen too: "
              + String.join(", ", diagnosis.resting)
              + ".");
    }
    if (fit.search().starts() > 1 && fit.search().agreeing() < 2) {
      diagnosis.warnings.add(
          "No two of the "
              + fit.search().starts()
              + " starts reached this fit, so a better one may exist. Give more --starts.");
    }
    return List.copyOf(diagnosis.warnings);
  }

  private String label(int unknown) {
    return fit.problem().unknowns().get(unknown).label();
  }

  private List<String> partners(int unknown) {
    return IntStream.range(0, fit.estimates().size())
        .filter(other -> other != unknown)
        .filter(
            other ->
                Math.abs(fit.correlation()[unknown][other])
                    > (fit.estimates().get(other).isIdentified() ? ENTANGLED : 0.3))
        .mapToObj(this::label)
        .toList();
  }

  private void checkInterval(String name, Estimate estimate, List<String> partners) {
    Estimate.End low = estimate.low();
    Estimate.End high = estimate.high();
    String tradeOff =
        partners.isEmpty()
            ? ""
            : " It trades off against "
                + String.join(" and ", partners)
                + "; fix one of them from other evidence.";
    if (low.limit() == Limit.UNRESOLVED || high.limit() == Limit.UNRESOLVED) {
      warnings.add(
          "The interval of "
              + name
              + " could not be followed to its end. It reaches at least from "
              + span(estimate)
              + ".");
    } else if (low.limit() == Limit.BOUNDS && high.limit() == Limit.BOUNDS) {
      warnings.add(
          "The counts cannot identify "
              + name
              + ": they allow all that the bounds do, from "
              + span(estimate)
              + "."
              + tradeOff);
    } else if (!estimate.isIdentified()) {
      Estimate.End open = low.limit() == Limit.BOUNDS ? low : high;
      String where =
          open.value() == estimate.value() ? "the best fit lies on" : "its interval runs into";
      warnings.add(
          "The counts cannot identify "
              + name
              + " from "
              + (open == low ? "below" : "above")
              + ": "
              + where
              + " the bound at "
              + Numbers.brief(open.value())
              + "."
              + tradeOff);
    } else if (!estimate.restsOn().isEmpty()) {
      resting.add(name);
      supports.addAll(estimate.restsOn());
    }
  }

  private static String span(Estimate estimate) {
    return Numbers.brief(estimate.low().value()) + " to " + Numbers.brief(estimate.high().value());
  }
}
