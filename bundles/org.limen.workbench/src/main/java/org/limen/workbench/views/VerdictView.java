package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.limen.workbench.commands.Commands;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.ModelState;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Banner.Choice;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Theme;

/** The answer in plain words, for the tab in front. */
public final class VerdictView extends ViewPart {
  /** The view's id in the plug-in's manifest. */
  public static final String ID = "org.limen.workbench.verdict";

  private final Desk desk = Desk.get();
  private StyledText text;
  private Composite actions;
  private VerdictText shown = new VerdictText(List.of());
  private List<Choice> remedies = List.of();

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    text =
        Controls.named(
            Controls.filling(new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL)),
            "Verdict");
    text.setMargins(18, 10, 14, 6);
    text.setAlwaysShowScrollBars(false);
    text.setCaret(null);
    text.setLineSpacing(2);
    actions = Controls.wide(new Composite(parent, SWT.NONE));
    RowLayoutFactory.fillDefaults().extendedMargins(18, 14, 0, 10).spacing(8).applyTo(actions);
    Theme.follow(text, this::draw);
    desk.resultsChanged().follow(text, this::update);
  }

  @Override
  public void setFocus() {
    text.setFocus();
  }

  private void update() {
    VerdictText now = VerdictText.of(desk.active());
    if (!now.equals(shown)) {
      shown = now;
      draw();
    }
    List<Choice> before = remedies;
    remedies = desk.active().map(VerdictView::remedies).orElse(List.of());
    if (!Choice.labels(before).equals(Choice.labels(remedies))) {
      Controls.disposeChildren(actions);
      for (int i = 0; i < remedies.size(); i++) {
        int index = i;
        Controls.button(
            actions,
            remedies.get(i).label(),
            () -> desk.background().onUi(remedies.get(index).action()));
      }
      actions.getParent().layout(true, true);
    }
    Controls.show(actions, !remedies.isEmpty());
  }

  /** What the user can do next about a fault, or with a result. */
  private static List<Choice> remedies(Session session) {
    if (!session.problems().isEmpty()) {
      var first = session.problems().getFirst();
      return List.of(
          new Choice(
              "Show the line",
              () ->
                  Tabs.front()
                      .ifPresent(tab -> tab.revealInScenario(first.line(), first.column()))));
    }
    return switch (session.model().state()) {
      case ModelState.Faulty fault ->
          List.of(
              new Choice(
                  "Show the line",
                  () ->
                      Tabs.front()
                          .ifPresent(tab -> tab.revealInModel(fault.line(), fault.column()))));
      case ModelState.Missing missing when session.scenario().bundle().isPresent() ->
          List.of(new Choice("Install a bundle…", Commands.INSTALL_BUNDLE::run));
      default -> List.of();
    };
  }

  private void draw() {
    var words = new StringBuilder();
    List<StyleRange> styles = new ArrayList<>();
    for (VerdictText.Paragraph paragraph : shown.paragraphs()) {
      words.append(words.isEmpty() ? "" : "\n");
      if (!paragraph.lead().isEmpty()) {
        styles.add(
            new StyleRange(
                words.length(),
                paragraph.lead().length(),
                paragraph.ink().color(),
                null,
                SWT.BOLD));
      }
      words.append(paragraph.lead());
      var style =
          new StyleRange(words.length(), paragraph.text().length(), paragraph.ink().color(), null);
      style.font =
          switch (paragraph.weight()) {
            case HEADLINE -> Fonts.heading();
            case STRONG -> Fonts.bold();
            case PLAIN -> null;
          };
      styles.add(style);
      words.append(paragraph.text());
    }
    int top = text.getTopPixel();
    text.setText(words.toString());
    text.setStyleRanges(styles.toArray(StyleRange[]::new));
    for (int line = 1; line < text.getLineCount(); line++) {
      text.setLineVerticalIndent(line, 3);
    }
    text.setTopPixel(top);
  }
}
