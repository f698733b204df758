package org.limen.scenario.run;

import org.limen.scenario.Finding;
import org.limen.scenario.Output;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/**
 * Passes on what an analysis finds from the values of a fit that missed, but for advice and cheer.
 */
record WithoutAdvice(Sink sink) implements Sink {
  static final String REASON =
      "These values come from a fit that misses its data, so no advice can rest on them. Improve the fit, or remove the line \"advice = false\" from the scenario.";

  @Override
  public void accept(Output output) {
    if (!(output instanceof Output.Found(Finding finding))) {
      sink.accept(output);
    } else if (finding.rank() != Finding.Rank.ADVICE) {
      sink.finding(
          finding.rank() == Finding.Rank.HEADLINE ? finding.in(Finding.Tone.MIXED) : finding);
    }
  }

  @Override
  public void warning(String id, String text) {
    sink.warning(id, text);
  }

  @Override
  public void answered() {
    sink.answered();
  }

  @Override
  public boolean wantsFigures() {
    return sink.wantsFigures();
  }

  @Override
  public boolean wants(Table table) {
    return sink.wants(table);
  }
}
