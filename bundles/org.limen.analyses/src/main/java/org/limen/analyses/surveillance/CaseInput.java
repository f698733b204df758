package org.limen.analyses.surveillance;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.limen.analyses.threshold.Wording;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.scenario.Finding;
import org.limen.scenario.Guess;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;
import org.limen.surveillance.CaseSeries;
import org.limen.surveillance.reading.CaseReader;
import org.limen.tables.table.Choice;
import org.limen.tables.table.Choices;
import org.limen.tables.table.Decision;
import org.limen.tables.table.ReadingListener;

/** The reader's choices as settings, which every analysis of a case file has. */
final class CaseInput {
  static final Setting<String> WINDOW =
      Setting.text(
              "window",
              "Window",
              "The first and last period to use: weeks of the file's own calendar, or dates.")
          .hint("FIRST:LAST");

  private static final Setting<String> SOURCE =
      Setting.text(
              "source",
              "Source",
              "Where the file comes from. It is shown with the result, and to anyone who lacks the file.")
          .hint("TEXT")
          .advanced();

  private static final Set<Choice> EVERYDAY =
      Set.of(Choice.WHERE, Choice.BY, Choice.COUNT, Choice.SUM);
  private static final Map<Choice, Setting<String>> SETTINGS = new EnumMap<>(Choice.class);

  static {
    for (Choice choice : Choice.values()) {
      SETTINGS.put(choice, setting(choice));
    }
  }

  /** For the analyses that can take each place in turn, and list it among their own settings. */
  static final Setting<String> BY = SETTINGS.get(Choice.BY);

  private CaseInput() {}

  private static Setting<String> setting(Choice choice) {
    String help = choice.description() + ".";
    Setting<String> setting =
        choice.words().isEmpty()
            ? Setting.text(choice.key(), choice.label(), help).hint(hint(choice))
            : Setting.choice(
                choice.key(), choice.label(), help, choice.words().toArray(String[]::new));
    setting = choice.isRepeatable() ? setting.repeatable() : setting;
    return EVERYDAY.contains(choice) ? setting : setting.advanced();
  }

  private static String hint(Choice choice) {
    return switch (choice) {
      case WHERE -> "COLUMN=VALUE";
      case YEAR -> "YEAR|COLUMN";
      case HEADER_LINE -> "N";
      case SHEET, ENCODING -> "NAME";
      default -> "COLUMN";
    };
  }

  /** An analysis's own settings, then the reader's. */
  static List<Setting<?>> settingsWith(Setting<?>... own) {
    List<Setting<?>> all = new ArrayList<>(List.of(own));
    SETTINGS.values().stream().filter(setting -> setting != BY).forEach(all::add);
    all.add(SOURCE);
    return List.copyOf(all);
  }

  static Choices choices(Request request) {
    Choices choices = Choices.NONE;
    for (Map.Entry<Choice, Setting<String>> entry : SETTINGS.entrySet()) {
      choices = choices.with(entry.getKey(), request.all(entry.getValue()).toArray(String[]::new));
    }
    return choices;
  }

  /** Reads the file for an estimate: only what bears on the result is reported. */
  static CaseSeries read(Request request, Sink sink, Progress progress) {
    return reading(request, sink, false, reader -> reader.read(progress)).sound();
  }

  /** As {@link #read}, for each value of {@link #BY}. */
  static List<CaseReader.Place> readEach(Request request, Sink sink, Progress progress) {
    List<CaseReader.Place> places =
        reading(request, sink, false, reader -> reader.readEach(progress));
    warn(places, sink);
    return places;
  }

  /**
   * Uses a reader whose decisions are then told in the order of the choices, most important first.
   *
   * @param aloud whether to report all that was understood
   */
  static <T> T reading(Request request, Sink sink, boolean aloud, Function<CaseReader, T> use) {
    Reporter reporter = new Reporter(sink, aloud, new EnumMap<>(Choice.class));
    request.find(SOURCE).ifPresent(source -> reporter.credit(source, request.cases()));
    try {
      return use.apply(new CaseReader(request.cases(), choices(request), reporter));
    } finally {
      reporter.decisions().values().forEach(reporter::tell);
    }
  }

  /** Gives each kind of warning once, in the words of the first place that has it. */
  static void warn(List<CaseReader.Place> places, Sink sink) {
    Map<String, List<CaseReader.Place>> byKind = new LinkedHashMap<>();
    places.forEach(
        place ->
            place
                .warnings()
                .keySet()
                .forEach(id -> byKind.computeIfAbsent(id, absent -> new ArrayList<>()).add(place)));
    byKind.forEach(
        (id, warned) -> {
          List<String> others = warned.stream().skip(1).map(CaseReader.Place::name).toList();
          sink.warning(
              id,
              warned.getFirst().name()
                  + ": "
                  + warned.getFirst().warnings().get(id)
                  + (others.isEmpty() ? "" : " Likewise " + Wording.abridged(others) + "."));
        });
  }

  /** What a figure's title says of the rows, such as ": Colombo"; empty if none were chosen. */
  static String chosenRows(Request request) {
    List<String> values =
        request.all(SETTINGS.get(Choice.WHERE)).stream()
            .filter(text -> text.matches("[^=]*[^=!]=.+"))
            .map(text -> text.split("=", 2)[1].strip())
            .toList();
    return values.isEmpty() ? "" : ": " + String.join(", ", values);
  }

  private record Reporter(Sink sink, boolean aloud, Map<Choice, Decision> decisions)
      implements ReadingListener {
    private void credit(String source, Path file) {
      if (!Files.exists(file)) {
        throw new InputException(
            "This needs case counts from "
                + source
                + ". Download them, then choose that file as the scenario's case file, or save it as "
                + file.toAbsolutePath()
                + ".");
      }
      sink.finding(Finding.detail(sentence("The counts are from " + source)));
    }

    @Override
    public void decided(Decision decision) {
      decisions.put(decision.choice(), decision);
    }

    private void tell(Decision decision) {
      if (aloud || decision.value().isEmpty()) {
        sink.understood(
            new Guess(
                decision.choice().key(),
                decision.value(),
                sentence(decision.reason()),
                decision.options()));
      } else if (decision.choice() == Choice.CALENDAR) {
        sink.value("calendar", decision.value());
      } else if (decision.choice() == Choice.COUNT && decision.options().size() > 1) {
        sink.finding(Finding.detail("The counts are the column '" + decision.value() + "'."));
      }
    }

    @Override
    public void noted(String text) {
      if (aloud) {
        sink.finding(Finding.detail(text));
      }
    }

    @Override
    public void warned(String id, String text) {
      sink.warning(id, text);
    }

    private static String sentence(String reason) {
      return Character.toUpperCase(reason.charAt(0))
          + reason.substring(1)
          + (reason.matches("(?s).*[.?…]") ? "" : ".");
    }
  }
}
