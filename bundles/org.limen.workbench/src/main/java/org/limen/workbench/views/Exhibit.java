package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.List;
import org.limen.chart.Figure;
import org.limen.scenario.Result;
import org.limen.scenario.Table;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.StepResult;
import org.limen.workbench.session.Snapshot;

/** One thing that can be shown of an analysis's result. */
sealed interface Exhibit {
  /** The three ways to look at a result. */
  enum Kind {
    CHART("Chart"),
    TABLE("Table"),
    SUMMARY("Summary");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    String label() {
      return label;
    }
  }

  Kind kind();

  /** Tells it from the others of its kind, also in a later result. */
  String key();

  String title();

  /** The figures, then each variant's tables, then the summary. */
  static List<Exhibit> of(Snapshot snapshot) {
    List<Exhibit> all = new ArrayList<>();
    snapshot.figures().forEach(figure -> all.add(new Drawing(figure)));
    List<Outcome> outcomes = snapshot.result().outcomes();
    for (Outcome outcome : outcomes) {
      String variant = outcomes.size() == 1 ? "" : outcome.job().variant();
      outcome
          .result()
          .tables()
          .forEach(table -> all.add(new Rows(outcome.result(), table, variant)));
    }
    all.add(new Words(snapshot.result()));
    return all;
  }

  /** A figure. */
  record Drawing(Figure figure) implements Exhibit {
    @Override
    public Kind kind() {
      return Kind.CHART;
    }

    @Override
    public String key() {
      return figure.id();
    }

    @Override
    public String title() {
      return figure.title();
    }
  }

  /** A table of one variant, whose name is empty if it is the only one. */
  record Rows(Result result, Table table, String variant) implements Exhibit {
    @Override
    public Kind kind() {
      return Kind.TABLE;
    }

    @Override
    public String key() {
      return table.id() + " " + variant;
    }

    @Override
    public String title() {
      return variant.isEmpty() ? table.title() : table.title() + ": " + variant;
    }
  }

  /** All that was said in words. */
  record Words(StepResult result) implements Exhibit {
    @Override
    public Kind kind() {
      return Kind.SUMMARY;
    }

    @Override
    public String key() {
      return "";
    }

    @Override
    public String title() {
      return result.title();
    }
  }
}
