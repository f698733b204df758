package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.limen.chart.text.Notation;
import org.limen.scenario.Finding;
import org.limen.scenario.Result;
import org.limen.scenario.Table;
import org.limen.scenario.print.Summary;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.StepResult;
import org.limen.workbench.session.Wording;
import org.limen.workbench.views.Prose.Face;
import org.limen.workbench.views.Prose.Paragraph;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Theme.Ink;

/** All that an analysis said in words, with its short tables and its blocks of symbols. */
final class SummaryText {
  private static final int MOST_ROWS = 60;
  private static final int LONGEST_BLOCK = 20_000;

  private SummaryText() {}

  static List<Paragraph> of(StepResult step, Notation notation) {
    Set<String> described = new HashSet<>();
    List<Paragraph> all = new ArrayList<>();
    for (Outcome outcome : step.outcomes()) {
      if (step.outcomes().size() > 1) {
        all.add(
            Paragraph.of(
                (all.isEmpty() ? "" : "\n") + outcome.job().variant(), Face.HEADLINE, Ink.TEXT));
      }
      outcome
          .failure()
          .ifPresent(
              failure ->
                  all.add(
                      Paragraph.of(
                          Wording.inForm(failure.message(), step.analysis()),
                          Face.PLAIN,
                          Ink.BAD)));
      Result result = outcome.result();
      for (Finding finding : result.verdict().findings()) {
        String text =
            notation.described(Wording.inForm(finding.text(), step.analysis()), described);
        all.add(
            finding.rank() == Finding.Rank.HEADLINE
                ? Paragraph.of(text, Face.STRONG, Prose.inkOf(finding.tone()))
                : Paragraph.plain(text));
      }
      for (Table table : result.tables()) {
        if (table.role() == Table.Role.SUMMARY && result.rowCount(table) <= MOST_ROWS) {
          addBlock(
              all,
              table.title(),
              Summary.aligned(
                  table.columns().stream().map(notation::inWords).toList(), result.rows(table)));
        }
      }
      result.blocks().forEach(block -> addBlock(all, block.title(), block.text()));
    }
    return all;
  }

  private static void addBlock(List<Paragraph> all, String title, String text) {
    all.add(Paragraph.of("\n" + title, Face.STRONG, Ink.TEXT));
    all.add(
        Paragraph.of(Controls.clipped(text.stripTrailing(), LONGEST_BLOCK), Face.FIXED, Ink.TEXT));
  }
}
