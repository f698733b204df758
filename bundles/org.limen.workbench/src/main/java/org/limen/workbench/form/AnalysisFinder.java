package org.limen.workbench.form;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Text;
import org.limen.model.Model;
import org.limen.scenario.Analysis;
import org.limen.scenario.Question;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Wording;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.TextButton;

/** Offers the analyses that apply to a scenario: in a menu by question, and through a search. */
final class AnalysisFinder {
  private static final int MOST_FOUND = 5;

  private final Session session;
  private final Consumer<Analysis> add;
  private final Text search;
  private final Composite found;

  AnalysisFinder(Composite parent, Session session, Consumer<Analysis> add) {
    this.session = session;
    this.add = add;
    Composite row = Controls.grid(parent, 2);
    TextButton link = Controls.link(row, "Add an analysis", () -> {});
    link.addListener(SWT.Selection, event -> Controls.dropDown(link, this::offer));
    search =
        Controls.named(
            Controls.wide(new Text(row, SWT.SEARCH | SWT.ICON_CANCEL)), "Find an analysis");
    search.setMessage("or find: PRCC, heat map…");
    search.addListener(SWT.Modify, event -> showMatches());
    search.addListener(
        SWT.DefaultSelection,
        event ->
            matches().stream()
                .filter(each -> obstacle(each).isEmpty())
                .findFirst()
                .ifPresent(this::choose));
    found = Controls.grid(parent, 1);
    Controls.show(found, false);
  }

  private List<Analysis> all() {
    return session.desk().library().analyses().all();
  }

  private Optional<String> obstacle(Analysis analysis) {
    Optional<Model> model = session.runnableModel();
    return analysis.input().needsModel() && model.isEmpty()
        ? Optional.of("This needs a model.")
        : model.flatMap(analysis::whyNotApplicable);
  }

  private void offer(Menu menu) {
    for (Question question : Question.values()) {
      List<Analysis> answering =
          all().stream()
              .filter(each -> each.question() == question && obstacle(each).isEmpty())
              .toList();
      if (!answering.isEmpty()) {
        Menu group = Controls.submenu(menu, question.words());
        answering.forEach(
            each ->
                Controls.item(group, each.title(), () -> add.accept(each))
                    .setToolTipText(Wording.purpose(each)));
      }
    }
  }

  /** Those with all the typed words: first where a name has them, then a keyword, then the help. */
  private List<Analysis> matches() {
    List<String> words = List.of(search.getText().strip().split("[\\s-]+"));
    Function<Analysis, String> names = each -> each.id() + " " + each.title();
    Function<Analysis, String> keywords =
        each -> names.apply(each) + " " + String.join(" ", each.keywords());
    Function<Analysis, String> everything =
        each -> keywords.apply(each) + " " + each.question().words() + " " + each.help();
    return search.getText().isBlank()
        ? List.of()
        : Stream.of(names, keywords, everything)
            .flatMap(
                text ->
                    all().stream()
                        .filter(
                            each ->
                                words.stream()
                                    .allMatch(
                                        word -> folded(text.apply(each)).contains(folded(word)))))
            .distinct()
            .limit(MOST_FOUND)
            .toList();
  }

  /**
   * Without case, accents and spaces, and with one spelling of -ise, so that "heatmap" is found.
   */
  private static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "")
        .replace("iz", "is");
  }

  private void showMatches() {
    Controls.disposeChildren(found);
    List<Analysis> matches = matches();
    for (Analysis analysis : matches) {
      Optional<String> obstacle = obstacle(analysis);
      if (obstacle.isPresent()) {
        Controls.label(found, analysis.title());
      } else {
        // Later, because choosing disposes of the link that is still delivering its event.
        Controls.named(
            Controls.link(
                found,
                analysis.title(),
                () -> session.desk().background().onUi(() -> choose(analysis))),
            "Add " + analysis.title());
      }
      Controls.note(found, obstacle.orElse(Wording.purpose(analysis))).setFont(Fonts.small());
    }
    if (matches.isEmpty()) {
      Controls.note(found, "No analysis has these words.");
    }
    Controls.show(found, !search.getText().isBlank());
    Page.reflow(found);
    Page.reveal(found);
  }

  private void choose(Analysis analysis) {
    search.setText("");
    add.accept(analysis);
  }
}
