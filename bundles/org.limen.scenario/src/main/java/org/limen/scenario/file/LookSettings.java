package org.limen.scenario.file;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.limen.chart.draw.Sheet;
import org.limen.chart.draw.Typeface;
import org.limen.chart.export.Look;
import org.limen.chart.layout.Interval;
import org.limen.chart.layout.View;
import org.limen.model.InputException;
import org.limen.model.text.Assignment;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;

/** The keys of a {@code [[figure]]}, which the dialog edits and commands read. */
public final class LookSettings {
  /** In a list that goes by panel, leaves that panel as it is. */
  public static final String AUTO = "auto";

  /** In place of a title or a label, leaves it out. */
  public static final String NONE = "none";

  /** Stands between a name in the legend and the words for it. */
  public static final String ARROW = " -> ";

  public static final Setting<Double> WIDTH = length("width", "Width");
  public static final Setting<Double> HEIGHT = length("height", "Height");
  public static final Setting<Typeface> FONT =
      Setting.choice("font", "Font", "", Typeface.class).orElse("sans");
  public static final Setting<Double> FONT_SIZE =
      Setting.number("font-size", "Font size", "")
          .check(points -> points >= 5 && points <= 36, "from 5 to 36 points")
          .orElse(Integer.toString(Look.Paper.USUAL_POINTS));
  public static final Setting<Integer> DPI =
      Setting.integer("dpi", "Resolution", "", 72, 1200)
          .orElse(Integer.toString(Sheet.USUAL_DOTS_PER_INCH));
  public static final Setting<Optional<String>> TITLE = words("title", "Title");
  public static final Setting<Optional<String>> PANEL_TITLE =
      words("panel-title", "Panel title").repeatable();
  public static final Setting<Look.Letters> LETTERS =
      Setting.choice("letters", "Panel letters", "", Look.Letters.class).orElse(NONE);
  public static final Setting<Integer> COLUMNS = Setting.integer("columns", "Columns", "", 1, 8);
  public static final Direction X = Direction.of("x");
  public static final Direction Y = Direction.of("y");
  public static final Setting<List<Double>> CONTOURS =
      Setting.of(
              "contours",
              "Contour levels",
              "",
              Setting.Kind.TEXT,
              (text, request) -> Assignment.split(text).stream().map(request::number).toList())
          .check(levels -> levels.size() <= 50, "at most 50 levels")
          .upTo(50);
  public static final Setting<Boolean> LEGEND = Setting.flag("legend", "Legend", "").orElse("true");
  public static final Setting<Boolean> GRID = Setting.flag("grid", "Grid lines", "").orElse("true");
  public static final Setting<Boolean> SYMBOLS =
      Setting.flag("symbols", "Symbols for names", "").orElse("true");
  public static final Setting<String> HIDE = Setting.text("hide", "Hide", "").repeatable();
  public static final Setting<String> SHOW = Setting.text("show", "Show", "").repeatable();
  public static final Setting<String> RENAME =
      Setting.text("rename", "Rename", "")
          .check(text -> text.contains(ARROW), "of the form \"old -> new\"")
          .repeatable();

  /** Those whose lists go by panel. */
  public static final List<Setting<?>> BY_PANEL =
      List.of(PANEL_TITLE, X.label(), X.limits(), X.scale(), Y.label(), Y.limits(), Y.scale());

  public static final List<Setting<?>> ALL =
      List.of(
          WIDTH,
          HEIGHT,
          FONT,
          FONT_SIZE,
          DPI,
          TITLE,
          PANEL_TITLE,
          LETTERS,
          COLUMNS,
          X.label(),
          X.limits(),
          X.scale(),
          Y.label(),
          Y.limits(),
          Y.scale(),
          CONTOURS,
          LEGEND,
          GRID,
          SYMBOLS,
          HIDE,
          SHOW,
          RENAME);

  /** The keys for the axes of one direction, each of which goes by panel. */
  public record Direction(
      Setting<Optional<String>> label, Setting<Optional<Interval>> limits, Setting<String> scale) {
    private static Direction of(String axis) {
      return new Direction(
          words(axis + "-label", axis + " label").repeatable(),
          Setting.of(axis + "-limits", axis + " limits", "", Setting.Kind.TEXT, LookSettings::ends)
              .repeatable(),
          Setting.choice(axis + "-scale", axis + " scale", "", AUTO, "linear", "log").repeatable());
    }

    private Look.AxisLook read(Request request) {
      return new Look.AxisLook(
          request.all(label),
          request.all(limits),
          request.all(scale).stream()
              .map(
                  word -> Optional.of(word).filter(given -> !AUTO.equals(given)).map("log"::equals))
              .toList());
    }
  }

  private LookSettings() {}

  /** The look that these texts describe, or an {@link InputException}. */
  public static Look read(Map<String, List<String>> settings) {
    Request request = request(settings);
    Map<String, Boolean> shown = new HashMap<>();
    request.all(SHOW).forEach(name -> shown.put(name, true));
    request.all(HIDE).forEach(name -> shown.put(name, false));
    Map<String, String> names = new HashMap<>();
    request.all(RENAME).stream()
        .map(text -> text.split(ARROW, 2))
        .forEach(pair -> names.put(pair[0], pair[1]));
    Set<View.Part> without = EnumSet.noneOf(View.Part.class);
    if (!request.get(LEGEND)) {
      without.add(View.Part.LEGEND);
    }
    if (!request.get(GRID)) {
      without.add(View.Part.GRID);
    }
    return new Look(
        new Look.Paper(
            request.find(WIDTH).stream().mapToDouble(mm -> mm).findFirst(),
            request.find(HEIGHT).stream().mapToDouble(mm -> mm).findFirst(),
            request.get(FONT),
            request.get(FONT_SIZE),
            request.get(DPI),
            request.get(SYMBOLS)),
        request.find(TITLE).flatMap(title -> title),
        request.all(PANEL_TITLE),
        request.get(LETTERS),
        request.find(COLUMNS).stream().mapToInt(count -> count).findFirst(),
        X.read(request),
        Y.read(request),
        request.all(CONTOURS).stream().flatMap(List::stream).toList(),
        new Look.SeriesLook(shown, names),
        without);
  }

  static Request request(Map<String, List<String>> settings) {
    return new Request(Optional.empty(), Optional.empty(), settings, Path.of(""));
  }

  private static Setting<Double> length(String name, String label) {
    return Setting.of(
            name,
            label,
            "",
            Setting.Kind.NUMBER,
            (text, request) -> request.number(text.replaceFirst("\\s*mm$", "")))
        .check(mm -> mm >= 30 && mm <= 600, "from 30 to 600 millimetres");
  }

  private static Setting<Optional<String>> words(String name, String label) {
    return Setting.of(
        name,
        label,
        "",
        Setting.Kind.TEXT,
        (text, request) ->
            AUTO.equals(text) ? Optional.empty() : Optional.of(NONE.equals(text) ? "" : text));
  }

  private static Optional<Interval> ends(String text, Request request) {
    if (AUTO.equals(text)) {
      return Optional.empty();
    }
    String[] ends = text.split(":|(?<=^|\\s)to(?=\\s|$)", -1);
    if (ends.length != 2) {
      throw new InputException("Write LOW to HIGH, with numbers or dates. Either may be left out.");
    }
    var limits = new Interval(end(ends[0].strip(), request), end(ends[1].strip(), request));
    if (limits.min() >= limits.max()) {
      throw new InputException("Put the lower end first.");
    }
    return Optional.of(limits);
  }

  private static double end(String text, Request request) {
    if (!text.matches("\\d{4}-\\d\\d-\\d\\d")) {
      return text.isEmpty() || AUTO.equals(text) ? Double.NaN : request.number(text);
    }
    try {
      return LocalDate.parse(text).toEpochDay();
    } catch (DateTimeParseException e) {
      throw new InputException("There is no date " + text + ".", e);
    }
  }
}
