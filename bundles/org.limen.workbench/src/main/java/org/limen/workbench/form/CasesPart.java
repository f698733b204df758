package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.limen.scenario.Guess;
import org.limen.scenario.Setting;
import org.limen.scenario.file.Step;
import org.limen.workbench.session.Relocation;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.Picker;
import org.limen.workbench.widgets.Section;

/**
 * The scenario's file of case counts: how it was read and why, with a way to correct each guess. A
 * correction goes to the analysis that shows the file, from which the others inherit it.
 */
final class CasesPart {
  private static final String READER = "cases";
  private static final String WINDOW = "window";

  private final Session session;
  private final Section section;
  private final List<Runnable> guessRows = new ArrayList<>();
  private final List<Runnable> settingRows = new ArrayList<>();
  private List<Guess> guesses = List.of();
  private Field file;
  private Composite understood;

  CasesPart(Composite parent, Session session) {
    this.session = session;
    section = new Section(parent, "Case counts", this::fill);
  }

  /** The settings that say how to read the file, which the analyses of case counts share. */
  static List<Setting<?>> readingSettings(Session session) {
    return session.desk().library().analyses().find(READER).stream()
        .flatMap(reader -> reader.settings().stream())
        .filter(setting -> !WINDOW.equals(setting.name()))
        .toList();
  }

  /** What the scenario's first analysis of case counts has for such a setting. */
  static Optional<List<String>> chosen(Session session, String name) {
    return session.steps().stream()
        .filter(step -> readsCases(session, step))
        .flatMap(step -> Stream.ofNullable(step.settings().get(name)))
        .findFirst();
  }

  void update() {
    boolean needed =
        session.scenario().cases().isPresent()
            || session.steps().stream().anyMatch(step -> readsCases(session, step));
    if (Controls.show(section.control(), needed) || needed && file == null) {
      section.setOpen(needed);
    }
    if (needed) {
      file.show(session.scenario().cases().orElse(""));
      latestGuesses().filter(latest -> !latest.equals(guesses)).ifPresent(this::showGuesses);
      guessRows.forEach(Runnable::run);
      settingRows.forEach(Runnable::run);
    }
  }

  private static boolean readsCases(Session session, Step step) {
    return session
        .desk()
        .library()
        .analyses()
        .find(step.analysis())
        .filter(found -> found.input().needsCases())
        .isPresent();
  }

  private Optional<List<Guess>> latestGuesses() {
    List<String> names = readingSettings(session).stream().map(Setting::name).toList();
    return session.tracks().all().stream()
        .filter(
            track -> track.status() == Track.Status.CURRENT && readsCases(session, track.step()))
        .flatMap(track -> track.trusted().stream())
        .map(result -> result.outcomes().getFirst().result().guesses())
        .map(all -> all.stream().filter(guess -> names.contains(guess.setting())).toList())
        .findFirst();
  }

  private void fill(Composite body) {
    Composite line = Controls.grid(body, 2);
    file =
        new Field(line, SWT.NONE, "Case file", text -> session.edit(editor -> editor.cases(text)));
    Controls.wide(file.control()).setMessage("A CSV, TSV or Excel file");
    Controls.button(line, "Browse…", this::browse);
    understood = Controls.grid(body, 2);
    Controls.show(understood, false);
    new Section(body, "All reading options", this::fillOptions);
  }

  private void browse() {
    Chooser.current()
        .open(file.control().getShell(), "Choose the case counts", FileType.CASES, session.folder())
        .ifPresent(
            path ->
                session.edit(editor -> editor.cases(Relocation.reference(session.folder(), path))));
  }

  private void fillOptions(Composite body) {
    for (Setting<?> setting : readingSettings(session)) {
      String name = setting.name();
      var row = new SettingRow(body, session, setting, texts -> correct(name, texts));
      settingRows.add(() -> row.show(Map.of(name, chosen(session, name).orElse(List.of()))));
    }
    settingRows.forEach(Runnable::run);
  }

  private void showGuesses(List<Guess> latest) {
    guesses = latest;
    Controls.disposeChildren(understood);
    guessRows.clear();
    // A guess with no value is a question that must be answered, so it comes first.
    for (Guess guess :
        guesses.stream().sorted(Comparator.comparing(each -> !each.value().isEmpty())).toList()) {
      readingSettings(session).stream()
          .filter(setting -> setting.name().equals(guess.setting()))
          .forEach(setting -> addGuess(setting, guess));
    }
    Controls.show(understood, !guesses.isEmpty());
    Page.reflow(understood);
  }

  private void addGuess(Setting<?> setting, Guess guess) {
    Controls.label(understood, setting.label());
    List<String> choices =
        Stream.concat(Stream.of(guess.value()), guess.alternatives().stream())
            .filter(text -> !text.isEmpty())
            .distinct()
            .toList();
    var picker = new Picker(understood, setting.label(), text -> pick(setting, choices, text));
    Controls.wide(picker.control());
    guessRows.add(
        () ->
            picker.show(
                guess.value().isEmpty() ? "Choose…" : "Let Limen guess", choices, guess.value()));
    Controls.spanning(Controls.note(understood, guess.reason()), 2);
  }

  private void pick(Setting<?> setting, List<String> rivals, String text) {
    List<String> texts = new ArrayList<>();
    if (setting.usage().repeatable()) {
      chosen(session, setting.name()).ifPresent(texts::addAll);
      texts.removeIf(
          old ->
              rivals.contains(old)
                  || text.contains("=") && old.startsWith(text.split("=", 2)[0] + "="));
    }
    texts.add(text);
    correct(setting.name(), texts);
  }

  private void correct(String name, List<String> texts) {
    List<Step> steps = session.steps();
    int reader = steps.stream().map(Step::analysis).toList().indexOf(READER);
    session.editSteps(
        editor ->
            IntStream.range(0, steps.size())
                .filter(
                    index -> reader < 0 ? readsCases(session, steps.get(index)) : index == reader)
                .forEach(index -> editor.setting(index, name, texts)));
  }
}
