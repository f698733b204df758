package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.limen.model.Model;
import org.limen.model.index.Group;
import org.limen.scenario.file.Step;
import org.limen.workbench.session.ModelState;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Page;

/** The form of a scenario: controls first, then variants, analyses and all the other values. */
public final class SetupPage {
  private final Session session;
  private final Page page;
  private final List<Runnable> parts = new ArrayList<>();
  private Optional<AnalysesPart> analyses = Optional.empty();
  private Optional<List<List<String>>> shape = Optional.empty();

  public SetupPage(Composite parent, Session session) {
    this.session = session;
    page = new Page(parent);
    session.changed().follow(page, this::update);
  }

  public Control control() {
    return page;
  }

  /** Opens the settings of one of the scenario's analyses. */
  public void reveal(Step step) {
    analyses.ifPresent(part -> part.open(session.steps().indexOf(step)));
  }

  private void update() {
    ModelState state = session.model().state();
    boolean passing = state instanceof ModelState.Loading || state instanceof ModelState.Faulty;
    var wanted = Optional.of(state.usable().map(SetupPage::shapeOf).orElse(List.of()));
    if (state instanceof ModelState.Loading && shape.isEmpty() && session.isWellFormed()) {
      return;
    }
    if (!wanted.equals(shape) && !(passing && shape.isPresent())) {
      shape = wanted;
      build(state.usable());
    }
    page.body().setEnabled(session.isWellFormed());
    parts.forEach(Runnable::run);
  }

  private void build(Optional<Model> model) {
    Composite body = page.body();
    Controls.disposeChildren(body);
    parts.clear();
    Label title = Controls.paragraph(body, "");
    title.setFont(Fonts.heading());
    Label description = Controls.note(body, "");
    parts.add(() -> showHeading(title, description));
    parts.add(new CasesPart(body, session)::update);
    List<String> controls = model.map(SetupPage::controlsOf).orElse(List.of());
    List<String> others = new ArrayList<>(model.map(ValueKind.PARAMETER::names).orElse(List.of()));
    others.removeAll(controls);
    boolean casesLead = session.scenario().cases().isPresent();
    addValues("Controls", ValueKind.PARAMETER, controls, !casesLead);
    if (model.isPresent()) {
      parts.add(new VariantsPart(body, session)::update);
    }
    analyses = Optional.of(new AnalysesPart(body, session));
    parts.add(analyses.get()::update);
    parts.add(new ReadingPart(body, session)::update);
    addValues("Parameters", ValueKind.PARAMETER, others, controls.isEmpty() && !casesLead);
    addValues(
        "Start values",
        ValueKind.START,
        model.map(ValueKind.START::names).orElse(List.of()),
        false);
    parts.add(new AboutPart(body, session)::update);
    Page.reflow(body);
  }

  private void addValues(String title, ValueKind kind, List<String> names, boolean open) {
    if (!names.isEmpty()) {
      parts.add(new ValuesPart(page.body(), session, title, kind, names, open)::update);
    }
  }

  private void showHeading(Label title, Label description) {
    String words =
        session.scenario().description().strip().replaceAll("(?<!\\n)\\r?\\n(?!\\r?\\n)", " ");
    Controls.setText(title, session.title());
    Controls.showText(description, words);
  }

  /** What the form's controls are made from. A model edit that keeps it keeps the controls. */
  private static List<List<String>> shapeOf(Model model) {
    return List.of(
        model.parameterNames(),
        model.stateNames(),
        controlsOf(model),
        model.groups().all().stream().filter(Group::isEven).map(Group::name).toList());
  }

  private static List<String> controlsOf(Model model) {
    return model.controls().stream().map(i -> model.parameters().get(i).name()).toList();
  }
}
