package org.limen.workbench.tests;

import java.util.List;
import org.limen.catalog.Entry;
import org.limen.workbench.session.Desk;

/** Small files whose answers are known in closed form. */
final class Samples {
  /** R0 is {@code beta*(1 - p)/gamma}: 4 with no control, and 2 as it stands. */
  static final String MODEL =
      """
      title "Nets"
      time days
      param beta = 0.8 in [0, 2] "Contacts a day"
      param gamma = 0.2 in [0.05, 1]
      param p = 0.5 in [0, 1] "Share protected"
      infection = beta*(1 - p)*S*I/(S + I)
      S' = gamma*I - infection
      I' = infection - gamma*I
      S(0) = 990
      I(0) = 10
      infected I
      control p
      """;

  /** A scenario of that model, which it expects in {@code nets.model} beside it. */
  static final String SCENARIO =
      """
      format = 1
      title = "Half under nets"
      model = "nets.model"

      [values]
      p = 0.5  # from the survey

      [[variant]]
      name = "No nets"
      enabled = false
      values = { p = 0 }

      [[analysis]]
      run = "simulate"
      to = 60

      [[analysis]]
      run = "threshold"
      """;

  private Samples() {}

  /** The installed examples, but for the papers' figures, some of which need a download. */
  static List<Entry> examples() {
    return Desk.get().catalog().examples().stream()
        .filter(example -> !"org.limen.models.papers".equals(example.bundleId()))
        .toList();
  }
}
