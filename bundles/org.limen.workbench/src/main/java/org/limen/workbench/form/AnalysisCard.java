package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.limen.scenario.Analysis;
import org.limen.scenario.Setting;
import org.limen.scenario.SettingGroup;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.StepResult;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;
import org.limen.workbench.session.Wording;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.Icon;
import org.limen.workbench.widgets.Section;

/** One analysis of a scenario, which opens into a form made from its typed settings. */
final class AnalysisCard {
  private final Session session;
  private final int index;
  private final Optional<Analysis> analysis;
  private final Card card;
  private final List<Runnable> fields = new ArrayList<>();

  AnalysisCard(Composite parent, Session session, int index) {
    this.session = session;
    this.index = index;
    analysis = session.desk().library().analyses().find(step().analysis());
    card = new Card(parent, this::enable, this::fill);
  }

  void update() {
    Step step = step();
    String summary =
        step.settings().entrySet().stream()
            .map(
                each ->
                    (labelOf(each.getKey()) + " " + String.join(", ", each.getValue()))
                        .replaceFirst(" true$", ""))
            .collect(Collectors.joining("; "));
    card.show(
        new StepResult(step, analysis, List.of()).title(),
        step.enabled(),
        session.notation().unstyled(summary));
    if (card.isOpen()) {
      fields.forEach(Runnable::run);
    }
  }

  void open() {
    card.setOpen(true);
    update();
  }

  void dispose() {
    card.dispose();
  }

  private String labelOf(String key) {
    return analysis
        .flatMap(known -> known.setting(key))
        .map(Setting::label)
        .orElse(key)
        .toLowerCase(Locale.ROOT);
  }

  private Step step() {
    return session.steps().get(index);
  }

  private Optional<Track> track() {
    return session.tracks().all().stream().filter(track -> track.step().equals(step())).findFirst();
  }

  private void enable(boolean on) {
    session.editSteps(editor -> editor.enableAnalysis(index, on));
    track().ifPresent(session::bringForward);
  }

  private void fill(Composite body) {
    List<Setting<?>> settings = new ArrayList<>(analysis.map(Analysis::settings).orElse(List.of()));
    settings.removeAll(new Reading(session).settings());
    analysis.ifPresent(known -> Controls.note(body, Wording.purpose(known)));
    for (SettingGroup group :
        analysis.map(known -> Layouts.of(known, List.copyOf(settings))).orElse(List.of())) {
      settings.removeAll(group.settings());
      if (group.heading().isEmpty()) {
        addRows(body, group.settings());
      } else {
        new Section(body, group.heading(), inner -> addRows(inner, group.settings()))
            .setOpen(!group.folded() || countGiven(group.settings()) > 0);
      }
    }
    var more = new Section(body, "More settings", inner -> fillMore(inner, settings));
    fields.add(
        () -> more.setSummary(countGiven(settings) == 0 ? "" : countGiven(settings) + " set"));
    Composite actions = Controls.grid(body, 2);
    Button run = Controls.button(actions, "Run", this::run);
    run.setImage(Icon.RUN.image());
    fields.add(() -> run.setEnabled(track().filter(Track::canRun).isPresent()));
    Controls.show(run, analysis.filter(known -> !known.quick()).isPresent());
    Controls.link(
        actions,
        "Remove this analysis",
        () -> session.editSteps(editor -> editor.removeAnalysis(index)));
    fields.forEach(Runnable::run);
    track().ifPresent(session::bringForward);
  }

  private void fillMore(Composite body, List<Setting<?>> settings) {
    addRows(body, settings);
    Field title =
        Field.labelled(
            Controls.grid(body, 2),
            "Tab title",
            text -> session.editSteps(editor -> editor.analysisTitle(index, text)));
    Button variants =
        Controls.check(
            body,
            "Run it for each variant too",
            on -> session.editSteps(editor -> editor.analysisForVariants(index, on)));
    fields.add(
        () -> {
          title.show(step().title());
          variants.setSelection(step().forVariants());
        });
    fields.forEach(Runnable::run);
  }

  private void addRows(Composite body, List<Setting<?>> settings) {

    for (Setting<?> setting : settings) {
      var row =
          new SettingRow(
              body,
              session,
              setting,
              texts -> session.editSteps(editor -> editor.setting(index, setting.name(), texts)));
      row.explain(Wording.inForm(setting.help(), analysis));
      fields.add(() -> row.show(step().settings()));
      row.show(step().settings());
    }
  }

  private long countGiven(List<Setting<?>> settings) {
    return settings.stream().map(Setting::name).filter(step().settings()::containsKey).count();
  }

  private void run() {
    track()
        .ifPresent(
            track -> {
              track.run();
              session.bringForward(track);
            });
  }
}
