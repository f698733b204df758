package org.limen.chart.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Panel;
import org.limen.chart.Shape;
import org.limen.chart.Style.Stroke;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Face;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Pen;
import org.limen.chart.draw.Theme;
import org.limen.chart.layout.View.Toggle;

/**
 * The key above the panels, where it hides no data. An overlay lists its quantities and its
 * variants apart, so that five states in three variants take eight entries and not fifteen.
 */
public final class Legend {
  private static final double ROW = 18;
  private static final double SWATCH = 22;
  private static final double GAP = 14;

  /** One entry. A map's categories have no toggle and no layers. */
  public record Entry(
      String label, Optional<Toggle> toggle, boolean shown, int color, List<Layer> layers) {}

  private final Page page;
  private final Palette palette;
  private final View view;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Box, Entry> places = new LinkedHashMap<>();

  Legend(Figure figure, View view, Page page, Palette palette) {
    this.page = page;
    this.palette = palette;
    this.view = view;
    addSeries(figure);
    addCategories(figure);
  }

  /** All entries, also those for which there was no room. */
  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** Where the entries were drawn. */
  public Map<Box, Entry> places() {
    return Map.copyOf(places);
  }

  private void addSeries(Figure figure) {
    List<Layer> listed =
        figure.layers().stream()
            .filter(Legend::isListed)
            .sorted(Comparator.comparing(Legend::rank))
            .toList();
    var names = grouped(listed, layer -> new Toggle(layer.style().name(), ""));
    var variants = grouped(listed, layer -> new Toggle("", layer.style().variant()));
    if (figure.panels().stream().noneMatch(Legend::mixesVariants)) {
      variants.clear();
    }
    if (!names.values().stream().allMatch(this::haveOneColor)
        && !variants.values().stream().allMatch(this::haveOneColor)) {
      grouped(listed, layer -> new Toggle(layer.style().name(), layer.style().variant()))
          .forEach((toggle, layers) -> add(layers.getFirst().style().label(), toggle, layers));
      return;
    }
    names.forEach(
        (toggle, layers) -> {
          boolean namedByAxis =
              (names.size() == 1 || !haveOneColor(layers))
                  && figure.panels().stream()
                      .anyMatch(p -> List.of(p.x().label(), p.y().label()).contains(toggle.name()));
          boolean onlyQuantity = names.size() == 1 && !variants.isEmpty();
          if (!namedByAxis && !onlyQuantity
              || layers.stream().noneMatch(layer -> view.shows(layer.style()))) {
            add(toggle.name(), toggle, layers);
          }
        });
    variants.forEach((toggle, layers) -> add(toggle.variant(), toggle, layers));
  }

  private void addCategories(Figure figure) {
    Map<String, Integer> colors = new LinkedHashMap<>();
    for (Layer layer : figure.layers()) {
      if (layer.shape() instanceof Shape.Grid grid && !grid.categories().isEmpty()) {
        grid.categories().forEach(name -> colors.put(name, palette.category(name)));
        if (grid.z().min() < 0) {
          colors.put("undecided", palette.undecided());
        }
      }
    }
    colors.remove("");
    colors.forEach(
        (name, color) -> entries.add(new Entry(name, Optional.empty(), true, color, List.of())));
  }

  private static boolean isListed(Layer layer) {
    Shape shape = layer.shape();
    return !(shape instanceof Shape.Events events && events.x().size() == 0
        || shape instanceof Shape.Grid
        || shape instanceof Shape.Regions
        || shape instanceof Shape.Level
        || shape instanceof Shape.Note);
  }

  private static int rank(Layer layer) {
    return switch (layer.shape()) {
      case Shape.Band band -> 1;
      case Shape.Span span -> 2;
      case Shape.Events events -> 2;
      default -> 0;
    };
  }

  private static boolean mixesVariants(Panel panel) {
    return panel.layers().stream()
            .map(l -> l.style().variant())
            .filter(v -> !v.isEmpty())
            .distinct()
            .count()
        > 1;
  }

  private static Map<Toggle, List<Layer>> grouped(List<Layer> layers, Function<Layer, Toggle> key) {
    Map<Toggle, List<Layer>> groups =
        layers.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    groups.remove(new Toggle("", ""));
    return groups;
  }

  private boolean haveOneColor(List<Layer> layers) {
    return layers.stream().map(layer -> layer.style().colorKey()).distinct().count() == 1;
  }

  private void add(String label, Toggle toggle, List<Layer> layers) {
    boolean shown = layers.stream().anyMatch(layer -> view.shows(layer.style()));
    int color = haveOneColor(layers) ? palette.color(layers.getFirst()) : page.theme().muted();
    entries.add(new Entry(label, Optional.of(toggle), shown, color, layers));
  }

  /** Draws the entries in rows and returns the height that they take. */
  double draw(double left, double top, double width, List<Glyph> glyphs) {
    List<Entry> listed =
        entries.stream().filter(entry -> entry.shown() || page.use() == Page.Use.SCREEN).toList();
    // In print there is no menu that lists the entries for which there was no room.
    boolean screen = page.use() == Page.Use.SCREEN;
    int maxRows = Math.clamp((long) (page.height() / (screen ? 5 : 2.5) / ROW), 1, screen ? 6 : 12);
    double x = 0;
    int row = 0;
    for (int i = 0; i < listed.size(); i++) {
      Entry entry = listed.get(i);
      String label = page.metrics().fit(entry.label(), Face.LABEL, width - SWATCH - 5);
      double needed = SWATCH + 5 + page.metrics().width(label, Face.LABEL);
      String more = "+" + (listed.size() - i) + " more";
      boolean last = row == maxRows - 1;
      double reserve =
          last && i < listed.size() - 1 ? GAP + page.metrics().width(more, Face.LABEL) : 0;
      if (x > 0 && x + needed + reserve > width) {
        if (last) {
          glyphs.add(text(more, left + x, top + (row + 0.5) * ROW, page.theme().muted()));
          break;
        }
        x = 0;
        row++;
      }
      Box place = new Box(left + x, top + row * ROW, needed, ROW);
      places.put(place, entry);
      swatch(entry, new Box(place.x(), place.centerY() - 5, SWATCH, 10), glyphs);
      int ink = entry.shown() ? page.theme().ink() : page.theme().faint();
      glyphs.add(text(label, place.x() + SWATCH + 5, place.centerY(), ink));
      x += needed + GAP;
    }
    return listed.isEmpty() ? 0 : (row + 1) * ROW + 4;
  }

  private static Glyph text(String text, double x, double y, int color) {
    return new Glyph.Text(text, x, y, Glyph.Anchor.START, Face.LABEL, color);
  }

  private void swatch(Entry entry, Box box, List<Glyph> glyphs) {
    int color =
        entry.shown() ? entry.color() : Theme.mix(page.theme().paper(), entry.color(), 0.25);
    double x = box.centerX();
    double y = box.centerY();
    List<Layer> lines = having(entry, Shape.Line.class);
    if (!having(entry, Shape.Band.class).isEmpty() || !having(entry, Shape.Span.class).isEmpty()) {
      glyphs.add(Glyph.Areas.of(Theme.translucent(color, PlotPainter.BAND_OPACITY), box.outline()));
    }
    if (!lines.isEmpty()) {
      Pen pen = PlotPainter.linePen(color, commonStroke(lines));
      glyphs.add(Glyph.Lines.of(pen, box.x(), y, box.right(), y));
    } else if (entry.layers().isEmpty() || !having(entry, Shape.Bars.class).isEmpty()) {
      glyphs.add(Glyph.Areas.of(color, new Box(x - 7, box.y(), 14, box.height()).outline()));
    } else if (!having(entry, Shape.Points.class).isEmpty()) {
      boolean hollow = commonStroke(entry.layers()) != Stroke.SOLID;
      glyphs.add(
          new Glyph.Dots(new double[] {x, y}, 3.5, hollow ? page.theme().paper() : color, color));
    } else if (!having(entry, Shape.Events.class).isEmpty()) {
      glyphs.add(Glyph.Areas.of(color, x - 4, y - 3, x + 4, y - 3, x, y + 4));
    }
  }

  private static Stroke commonStroke(List<Layer> layers) {
    List<Stroke> strokes = layers.stream().map(layer -> layer.style().stroke()).distinct().toList();
    return strokes.size() == 1 ? strokes.getFirst() : Stroke.SOLID;
  }

  private static List<Layer> having(Entry entry, Class<? extends Shape> kind) {
    return entry.layers().stream().filter(layer -> kind.isInstance(layer.shape())).toList();
  }
}
