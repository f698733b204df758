package org.limen.workbench.form;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.scenario.Guess;
import org.limen.scenario.Setting;
import org.limen.scenario.file.Step;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;

/**
 * How a scenario reads its case file. The choices are kept with the analysis that shows the file,
 * from which the others inherit them, or else with each analysis that reads it.
 */
record Reading(Session session) {
  private static final String READER = "cases";
  private static final String WINDOW = "window";

  /** Whether the scenario has a case file, or an analysis that wants one. */
  boolean isNeeded() {
    return session.scenario().cases().isPresent()
        || session.steps().stream().anyMatch(this::readsCases);
  }

  /** The settings that say how to read the file, which the analyses of case counts share. */
  List<Setting<?>> settings() {
    return session.desk().library().analyses().find(READER).stream()
        .flatMap(reader -> reader.settings().stream())
        .filter(setting -> !WINDOW.equals(setting.name()))
        .toList();
  }

  /** What the scenario has for such a setting. */
  List<String> chosen(String name) {
    return keepers()
        .mapToObj(session.steps()::get)
        .flatMap(step -> Stream.ofNullable(step.settings().get(name)))
        .findFirst()
        .orElse(List.of());
  }

  /** The choices that a newly added analysis of the file would not inherit. */
  Map<String, List<String>> toCopy() {
    Map<String, List<String>> choices = new LinkedHashMap<>();
    if (readerIndex() < 0) {
      settings().forEach(setting -> choices.put(setting.name(), chosen(setting.name())));
    }
    return choices;
  }

  /** What the latest reading guessed, unless it is still under way. */
  Optional<List<Guess>> guesses() {
    return session.tracks().all().stream()
        .filter(track -> readsCases(track.step()))
        .min(Comparator.comparing(track -> !READER.equals(track.step().analysis())))
        .flatMap(Track::current)
        .map(result -> result.outcomes().getFirst().result().guesses());
  }

  void correct(String name, List<String> texts) {
    session.editSteps(editor -> keepers().forEach(index -> editor.setting(index, name, texts)));
  }

  private IntStream keepers() {
    List<Step> steps = session.steps();
    return readerIndex() < 0
        ? IntStream.range(0, steps.size()).filter(index -> readsCases(steps.get(index)))
        : IntStream.of(readerIndex());
  }

  private int readerIndex() {
    return session.steps().stream().map(Step::analysis).toList().indexOf(READER);
  }

  private boolean readsCases(Step step) {
    return session
        .desk()
        .library()
        .analyses()
        .find(step.analysis())
        .filter(found -> found.input().needsCases())
        .isPresent();
  }
}
