package org.limen.analyses.ensemble;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import org.limen.chart.Figure;
import org.limen.ensemble.output.OutputFormula;
import org.limen.ensemble.statistics.Estimate;
import org.limen.ensemble.statistics.Sample;
import org.limen.model.AnalysisException;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Result;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/**
 * Ranks the inputs for each output of a study, and sets the rankings side by side.
 *
 * @param names of the inputs
 */
record Rankings(
    Experiment experiment, List<String> names, boolean sobol, Sink sink, Progress progress) {
  /** Reports them all, and returns the inputs from the strongest down, unless nothing varied. */
  Optional<List<Integer>> report(Columns columns) {
    List<OutputFormula> outputs = experiment.formulas();
    List<Data> keys = new ArrayList<>();
    SequencedMap<String, List<Estimate>> effects = new LinkedHashMap<>();
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < outputs.size(); i++) {
      Result own = new Result();
      String output = outputs.get(i).text();
      own.value("output", output);
      try {
        rank(columns.only(i), i, own).ifPresent(estimates -> effects.put(output, estimates));
      } catch (AnalysisException e) {
        if (outputs.size() == 1) {
          throw e;
        }
        own.warning("no-ranking", "There is no ranking for " + output + ". " + e.getMessage());
      }
      keys.add(own.values());
      passOn(own, i);
      String suffix = outputs.size() == 1 ? "" : "-" + (i + 1);
      own.figures()
          .forEach(
              each ->
                  figures.add(
                      new Figure(each.id() + suffix, each.title(), each.panels(), each.columns())));
    }
    if (outputs.size() > 1) {
      sink.value("outputs", Data.list(keys));
      if (!effects.isEmpty()) {
        sink.figure(Effects.sideBySide(names, effects, sobol));
      }
    }
    figures.forEach(sink::figure);
    return effects.isEmpty()
        ? Optional.empty()
        : Optional.of(Effects.strongestFirst(effects.values()));
  }

  private Optional<List<Estimate>> rank(Columns column, int index, Sink own) {
    String output = experiment.formulas().get(index).text();
    if (column.complete().length > 1 && experiment.isConstant(index, column.output(0), progress)) {
      reportConstant(
          experiment.formulas().size() == 1 ? "the output" : output,
          new Sample(column.output(0)),
          own);
      return Optional.empty();
    }
    Effects effects = new Effects(names, output, own);
    return Optional.of(sobol ? effects.sobol(column) : effects.prcc(experiment.design(), column));
  }

  /** The first output has the keys and the ids that it would have alone. */
  private void passOn(Result own, int index) {
    if (index == 0) {
      own.values().fields().forEach(sink::value);
    }
    for (Table table : own.tables()) {
      String id = index == 0 ? table.id() : table.id() + "-" + (index + 1);
      Sink.Rows rows = sink.table(new Table(id, table.title(), table.columns(), table.role()));
      own.rows(table).forEach(rows::add);
    }
    own.findings().forEach(sink::finding);
    own.warningsWithIds().forEach(warning -> sink.warning(warning.id(), warning.text()));
  }

  private void reportConstant(String output, Sample sample, Sink own) {
    String reason =
        "Undefined: "
            + output
            + " is constant. It is "
            + Numbers.significant(sample.quantile(0.5), 6)
            + " in every run.";
    Data.Fields nothing = Data.fields();
    for (String name : names) {
      nothing = nothing.with(name, Data.missing(reason));
    }
    own.value(sobol ? "first_order" : "prcc", nothing);
    own.value(sobol ? "total" : "p_value", nothing);
    own.finding(Finding.detail(reason).in(Finding.Tone.MIXED).about("constant"));
  }
}
