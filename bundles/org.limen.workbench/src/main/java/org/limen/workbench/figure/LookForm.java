package org.limen.workbench.figure;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.limen.chart.Axis;
import org.limen.chart.Panel;
import org.limen.chart.Shape;
import org.limen.chart.export.Look;
import org.limen.chart.text.Notation;
import org.limen.scenario.Setting;
import org.limen.scenario.file.LookSettings;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.Picker;
import org.limen.workbench.widgets.Section;

/** The fields of a figure's look. Each key that is typed goes into the draft at once. */
final class LookForm {
  private static final int MOST_SERIES = 30;
  private static final Map<String, String> WORDS =
      Map.of(
          "sans", "Helvetica, Arial",
          "serif", "Times",
          "lower", "(a), (b), (c)",
          "upper", "A, B, C");

  private final FigureDraft draft;
  private final Notation notation;
  private final Runnable changed;
  private Composite axes;
  private Composite legend;
  private Runnable showLetters;
  private int panel = FigureDraft.ALL_PANELS;

  LookForm(Composite body, FigureDraft draft, Notation notation, Runnable changed) {
    this.draft = draft;
    this.notation = notation;
    this.changed = changed;
    new Section(body, "Size and type", this::fillPaper).setOpen(true);
    new Section(body, "Charts in this figure", this::fillCharts).setOpen(true);
    new Section(body, "Words and axes", this::fillWords).setOpen(true);
    new Section(body, "Series", inner -> legend = Controls.grid(inner, 2)).setOpen(true);

    refill();
  }

  private void fillPaper(Composite body) {
    Composite grid = Controls.grid(body, 3);
    Text width =
        text(
            grid,
            "Width in mm",
            "180",
            draft.get(LookSettings.WIDTH),
            text -> draft.set(LookSettings.WIDTH, text));
    Controls.spanning(width, 1);
    Controls.menuButton(
        grid,
        "Usual widths",
        menu -> {
          Controls.item(menu, "One column, 89 mm", () -> width.setText("89"));
          Controls.item(menu, "One and a half, 135 mm", () -> width.setText("135"));
          Controls.item(menu, "Two columns, 180 mm", () -> width.setText("180"));
        });
    text(grid, "Height in mm", "as needed", LookSettings.HEIGHT);
    choice(grid, LookSettings.FONT);
    text(grid, "Font size in pt", "", LookSettings.FONT_SIZE);
    text(grid, "PNG dots an inch", "", LookSettings.DPI);
  }

  private void fillWords(Composite body) {
    text(Controls.grid(body, 3), "Title", "the chart's own", LookSettings.TITLE);
    axes = Controls.grid(body, 3);
    Composite checks = Controls.grid(body, 3);
    check(checks, "Legend", LookSettings.LEGEND);
    check(checks, "Grid", LookSettings.GRID);
    check(checks, "Symbols", LookSettings.SYMBOLS);
    Controls.note(body, "Type none to leave words out, and day^{-1} or N_{h} for scripts.")
        .setFont(Fonts.small());
  }

  private void fillCharts(Composite body) {
    draft
        .charts()
        .forEach(
            (chart, caption) -> {
              Button check =
                  Controls.check(
                      body,
                      Controls.clipped(notation.unstyled(caption), 44),
                      on -> {
                        draft.include(chart, on);
                        panel = FigureDraft.ALL_PANELS;
                        refill();
                        changed.run();
                      });
              Controls.setTip(check, caption);
              check.setSelection(draft.has(chart));
            });
    Composite grid = Controls.grid(body, 3);
    showLetters = choice(grid, LookSettings.LETTERS);
    text(grid, "Columns", "", LookSettings.COLUMNS);
    text(grid, "Name for commands", "", draft.name(), draft::rename);
  }

  private void refill() {
    showLetters.run();
    fillAxes();
    Controls.disposeChildren(legend);
    draft.series().keySet().stream().limit(MOST_SERIES).forEach(this::addSeries);
    Page.reflow(legend);
  }

  private void fillAxes() {
    Controls.disposeChildren(axes);
    List<Panel> panels = draft.panels();
    if (panels.size() > 1) {
      Picker which =
          picker(
              axes,
              "Panel",
              picked -> {
                panel = Integer.parseInt(picked);
                // Later, because the list that is delivering this event is made anew.
                axes.getDisplay().asyncExec(this::fillAxes);
              });
      which.setWords(each -> caption(Integer.parseInt(each), panels));
      which.show(
          IntStream.range(FigureDraft.ALL_PANELS, panels.size())
              .mapToObj(Integer::toString)
              .toList(),
          Integer.toString(panel));
      byPanel("Panel title", "", LookSettings.PANEL_TITLE);
    }
    List<Panel> meant = panel == FigureDraft.ALL_PANELS ? panels : List.of(panels.get(panel));
    addAxis(LookSettings.X, meant.stream().map(Panel::x).toList());
    addAxis(LookSettings.Y, meant.stream().map(Panel::y).toList());
    if (panels.stream()
        .flatMap(each -> each.layers().stream())
        .anyMatch(layer -> layer.shape() instanceof Shape.Grid map && map.categories().isEmpty())) {
      text(axes, "Contour levels", "0.5, 1, 2", LookSettings.CONTOURS);
    }
    Page.reflow(axes);
  }

  private String caption(int index, List<Panel> panels) {
    if (index == FigureDraft.ALL_PANELS) {
      return "All panels";
    }
    Panel one = panels.get(index);
    return Look.Letters.LOWER.of(index)
        + " "
        + notation.unstyled(one.title().isEmpty() ? one.y().label() : one.title());
  }

  private void addAxis(LookSettings.Direction keys, List<Axis> given) {
    byPanel(
        keys.label().label(),
        given.stream().map(Axis::label).distinct().collect(Collectors.joining("; ")),
        keys.label());
    boolean dated = given.stream().anyMatch(axis -> axis.kind() == Axis.Kind.DATE);
    byPanel(keys.limits().label(), dated ? "date to date" : "low to high", keys.limits());
    if (given.stream().anyMatch(Axis::numeric)) {
      picker(axes, keys.scale().label(), text -> draft.set(keys.scale(), panel, text))
          .show("as drawn", List.of("linear", "log"), draft.get(keys.scale(), panel));
    }
  }

  private void addSeries(String series) {
    Controls.check(
            legend,
            Controls.clipped(notation.unstyled(series), 20),
            on -> {
              draft.show(series, on);
              changed.run();
            })
        .setSelection(draft.shows(series));
    box(
        legend,
        "Words for " + series,
        "other words",
        draft.wordsFor(series),
        words -> draft.setWordsFor(series, words));
  }

  private void byPanel(String label, String hint, Setting<?> setting) {
    text(axes, label, hint, draft.get(setting, panel), text -> draft.set(setting, panel, text));
  }

  private void text(Composite grid, String label, String hint, Setting<?> setting) {
    text(
        grid,
        label,
        setting.usage().defaultText().orElse(hint),
        draft.get(setting),
        text -> draft.set(setting, text));
  }

  private Text text(
      Composite grid, String label, String hint, String value, Consumer<String> typed) {
    Controls.label(grid, label);
    return Controls.spanning(box(grid, label, hint, value, typed), 2);
  }

  private Text box(Composite grid, String name, String hint, String value, Consumer<String> typed) {
    Text box = Controls.named(Controls.wide(new Text(grid, SWT.BORDER)), name);
    box.setMessage(hint);
    box.setText(value);
    box.addListener(
        SWT.Modify,
        event -> {
          typed.accept(box.getText().strip());
          changed.run();
        });
    return box;
  }

  private Picker picker(Composite grid, String label, Consumer<String> picked) {
    Controls.label(grid, label);
    var picker = new Picker(grid, label, picked.andThen(any -> changed.run()));
    Controls.spanning(Controls.wide(picker.control()), 2);
    return picker;
  }

  /** Adds a list, and returns what brings it up to date. */
  private Runnable choice(Composite grid, Setting<?> setting) {
    Picker picker = picker(grid, setting.label(), word -> draft.set(setting, word));
    picker.setWords(word -> WORDS.getOrDefault(word, word));
    Runnable show =
        () ->
            picker.show(
                setting.choices(),
                draft.get(setting).isEmpty()
                    ? setting.usage().defaultText().orElseThrow()
                    : draft.get(setting));
    show.run();
    return show;
  }

  private void check(Composite parent, String label, Setting<Boolean> setting) {
    Controls.check(
            parent,
            label,
            on -> {
              draft.set(setting, on ? "" : "false");
              changed.run();
            })
        .setSelection(!"false".equals(draft.get(setting)));
  }
}
