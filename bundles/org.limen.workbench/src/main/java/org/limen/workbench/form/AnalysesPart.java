package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.limen.scenario.Analysis;
import org.limen.scenario.file.Step;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.Section;

/** The list of a scenario's analyses, each with its settings, and the menu that adds another. */
final class AnalysesPart {
  private final Session session;
  private final List<AnalysisCard> cards = new ArrayList<>();
  private List<String> ids = List.of();
  private Composite list;

  private int toOpen = -1;

  AnalysesPart(Composite parent, Session session) {
    this.session = session;
    new Section(parent, "Analyses", this::fill).setOpen(true);
  }

  void update() {
    List<String> now = session.steps().stream().map(Step::analysis).toList();
    int same = 0;
    while (same < Math.min(ids.size(), now.size()) && ids.get(same).equals(now.get(same))) {
      same++;
    }
    while (cards.size() > same) {
      cards.removeLast().dispose();
    }
    while (cards.size() < now.size()) {
      cards.add(new AnalysisCard(list, session, cards.size()));
    }
    if (!ids.equals(now)) {
      ids = now;
      Page.reflow(list);
    }
    Controls.show(list, !cards.isEmpty());
    cards.forEach(AnalysisCard::update);
    if (toOpen >= 0 && toOpen < cards.size()) {
      cards.get(toOpen).open();
      toOpen = -1;
    }
  }

  void open(int index) {
    toOpen = index;
    update();
  }

  private void fill(Composite body) {
    list = Controls.grid(body, 1);
    new AnalysisFinder(body, session, this::add);
  }

  private void add(Analysis analysis) {
    toOpen = cards.size();
    session.editSteps(
        editor -> editor.addAnalysis(analysis.id(), FirstSettings.of(analysis, session)));
    if (!session.tracks().all().isEmpty()) {
      session.bringForward(session.tracks().all().getLast());
    }
  }
}
