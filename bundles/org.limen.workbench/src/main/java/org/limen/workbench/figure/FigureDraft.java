package org.limen.workbench.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Panel;
import org.limen.chart.Shape;
import org.limen.chart.Style;
import org.limen.chart.export.Plate;
import org.limen.chart.layout.Plot;
import org.limen.chart.layout.Scene;
import org.limen.chart.layout.View;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.scenario.Setting;
import org.limen.scenario.file.FigureRef;
import org.limen.scenario.file.LookSettings;
import org.limen.scenario.file.SavedFigure;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.print.Plates;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Snapshot;
import org.limen.workbench.session.Track;

/** A figure while the user prepares it: which charts it has, and the texts of its look. */
final class FigureDraft {
  /** In place of a panel's position, stands for all of them. */
  static final int ALL_PANELS = -1;

  private final Plates plates;
  private final Map<Plates.Drawn, String> charts = new LinkedHashMap<>();
  private final List<Plates.Drawn> chosen = new ArrayList<>();
  private final Map<String, List<String>> settings = new LinkedHashMap<>();
  private int position = -1;
  private String name;

  /** The saved figure that holds the chart on show, or else a new one of it as it is viewed. */
  FigureDraft(Session session, Track track, Figure shown, Optional<Scene> scene, View view) {
    Scenario scenario = session.scenario();
    plates = new Plates(scenario, session.notation());
    for (Track each : session.tracks().all()) {
      if (each.status() == Track.Status.CURRENT || each == track) {
        plates
            .drawn(each.step(), each.shown().map(Snapshot::figures).orElse(List.of()))
            .forEach(chart -> charts.put(chart, caption(each.title(), chart.figure().title())));
      }
    }
    Plates.Drawn front = chart(FigureRef.of(scenario, track.step(), shown.id())).orElseThrow();
    List<SavedFigure> saved = scenario.figures();
    IntStream.range(0, saved.size())
        .filter(
            i ->
                parts(saved.get(i)).contains(front)
                    && parts(saved.get(i)).size() == saved.get(i).parts().size())
        .boxed()
        .min(Comparator.comparing(i -> parts(saved.get(i)).indexOf(front)))
        .ifPresent(i -> position = i);
    if (position >= 0) {
      name = saved.get(position).name();
      chosen.addAll(parts(saved.get(position)));
      settings.putAll(saved.get(position).settings());
    } else {
      name =
          IntStream.iterate(1, n -> n + 1)
              .mapToObj(n -> "fig" + n)
              .filter(free -> saved.stream().noneMatch(figure -> figure.name().equals(free)))
              .findFirst()
              .orElseThrow();
      chosen.add(front);
      set(LookSettings.WIDTH, "180");
      set(LookSettings.TITLE, LookSettings.NONE);
      scene.ifPresent(laidOut -> follow(laidOut, view));
    }
  }

  private static String caption(String analysis, String figure) {
    return figure.startsWith(analysis) ? figure : analysis + ": " + figure;
  }

  private Optional<Plates.Drawn> chart(FigureRef reference) {
    return charts.keySet().stream()
        .filter(each -> reference.names(each.reference(), each.first()))
        .findFirst();
  }

  private List<Plates.Drawn> parts(SavedFigure figure) {
    return figure.parts().stream().flatMap(part -> chart(part).stream()).toList();
  }

  /** Starts from the viewer's zoom, scales and toggles. */
  private void follow(Scene scene, View view) {
    for (Shape.Along along : Shape.Along.values()) {
      LookSettings.Direction keys = along == Shape.Along.X ? LookSettings.X : LookSettings.Y;
      Optional.ofNullable(view.logs().get(along))
          .ifPresent(log -> set(keys.scale(), log ? "log" : "linear"));
      for (Plot plot : scene.plots().size() == panels().size() ? scene.plots() : List.<Plot>of()) {
        Axis axis = plot.scale(along).axis();
        view.range(plot.index(), along, axis)
            .filter(any -> axis.kind() != Axis.Kind.CATEGORY)
            .ifPresent(
                ends ->
                    set(
                        keys.limits(),
                        plot.index(),
                        end(axis, ends.min()) + " to " + end(axis, ends.max())));
      }
    }
    view.toggles()
        .forEach(
            (toggle, on) ->
                show(
                    new Style(toggle.name(), toggle.variant(), "", Style.Stroke.SOLID, false)
                        .label(),
                    on));
  }

  private static String end(Axis axis, double value) {
    return axis.numeric() ? Numbers.significant(value, 5) : axis.text(value);
  }

  /** Where it stands among the scenario's figures, or -1 if it is new. */
  int position() {
    return position;
  }

  /** Notes that the scenario, which now has so many figures, holds it: a new one as its last. */
  void keptAmong(int figures) {
    position = position < 0 ? figures - 1 : position;
  }

  String name() {
    return name;
  }

  void rename(String other) {
    name = other;
  }

  /** The charts of the scenario's current results, each with a caption. */
  Map<Plates.Drawn, String> charts() {
    return charts;
  }

  boolean has(Plates.Drawn chart) {
    return chosen.contains(chart);
  }

  /** Adds a chart after the others or takes it out. The other panels keep their own choices. */
  void include(Plates.Drawn chart, boolean on) {
    int count = chart.figure().panels().size();
    int first =
        chosen.stream()
            .takeWhile(each -> !each.equals(chart))
            .mapToInt(each -> each.figure().panels().size())
            .sum();
    for (Setting<?> setting : LookSettings.BY_PANEL) {
      List<String> all = byPanel(setting);
      if (on) {
        all.addAll(Collections.nCopies(count, LookSettings.AUTO));
      } else {
        all.subList(first, first + count).clear();
      }
      put(setting, all);
    }
    if (on) {
      chosen.add(chart);
      settings.putIfAbsent(LookSettings.LETTERS.name(), List.of("lower"));
    } else {
      chosen.remove(chart);
    }
  }

  List<Panel> panels() {
    return chosen.stream().flatMap(chart -> chart.figure().panels().stream()).toList();
  }

  /** The series and the variants that the legends list, each with whether it is on by itself. */
  Map<String, Boolean> series() {
    Map<String, Boolean> series = new LinkedHashMap<>();
    List<Style> styles =
        panels().stream().flatMap(panel -> panel.layers().stream()).map(Layer::style).toList();
    styles.forEach(style -> series.merge(style.name(), !style.hidden(), Boolean::logicalOr));
    styles.forEach(style -> series.put(style.variant(), true));
    series.remove("");
    return series;
  }

  boolean shows(String series) {
    return !texts(LookSettings.HIDE).contains(series)
        && (texts(LookSettings.SHOW).contains(series) || series().getOrDefault(series, true));
  }

  void show(String series, boolean on) {
    boolean usual = series().getOrDefault(series, true);
    replace(LookSettings.HIDE, series::equals, usual && !on ? series : "");
    replace(LookSettings.SHOW, series::equals, on && !usual ? series : "");
  }

  String wordsFor(String series) {
    String start = series + LookSettings.ARROW;
    return texts(LookSettings.RENAME).stream()
        .filter(text -> text.startsWith(start))
        .map(text -> text.substring(start.length()))
        .findFirst()
        .orElse("");
  }

  void setWordsFor(String series, String words) {
    String start = series + LookSettings.ARROW;
    replace(
        LookSettings.RENAME, text -> text.startsWith(start), words.isEmpty() ? "" : start + words);
  }

  String get(Setting<?> setting) {
    return String.join(", ", texts(setting));
  }

  /** A blank text goes back to the default. */
  void set(Setting<?> setting, String text) {
    replace(setting, any -> true, text);
  }

  /** What was chosen for a panel, or for all of them alike; empty where nothing was. */
  String get(Setting<?> setting, int panel) {
    List<String> all = byPanel(setting);
    List<String> asked =
        panel == ALL_PANELS ? all.stream().distinct().toList() : List.of(all.get(panel));
    return asked.size() == 1 && !LookSettings.AUTO.equals(asked.getFirst()) ? asked.getFirst() : "";
  }

  void set(Setting<?> setting, int panel, String text) {
    List<String> all = byPanel(setting);
    IntStream.range(0, all.size())
        .filter(i -> panel == ALL_PANELS || i == panel)
        .forEach(i -> all.set(i, text.isEmpty() ? LookSettings.AUTO : text));
    put(setting, all);
  }

  SavedFigure saved() {
    return new SavedFigure(name, chosen.stream().map(Plates.Drawn::reference).toList(), settings);
  }

  /** The figure as it would be printed, or an {@link InputException}. */
  Plate plate() {
    return plates.plate(saved(), chosen).orElseThrow(() -> new InputException("Tick a chart."));
  }

  private List<String> texts(Setting<?> setting) {
    return settings.getOrDefault(setting.name(), List.of());
  }

  private List<String> byPanel(Setting<?> setting) {
    List<String> given = texts(setting);
    return IntStream.range(0, panels().size())
        .mapToObj(
            i ->
                given.size() == 1
                    ? given.getFirst()
                    : i < given.size() ? given.get(i) : LookSettings.AUTO)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void put(Setting<?> setting, List<String> byPanel) {
    if (byPanel.stream().distinct().count() > 1) {
      settings.put(setting.name(), byPanel);
    } else {
      set(
          setting,
          byPanel.stream().filter(text -> !LookSettings.AUTO.equals(text)).findFirst().orElse(""));
    }
  }

  private void replace(Setting<?> setting, Predicate<String> old, String text) {
    List<String> next =
        Stream.concat(
                texts(setting).stream().filter(old.negate()),
                Stream.of(text).filter(each -> !each.isEmpty()))
            .toList();
    settings.compute(setting.name(), (key, before) -> next.isEmpty() ? null : next);
  }
}
