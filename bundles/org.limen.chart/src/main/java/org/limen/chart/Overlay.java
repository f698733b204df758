package org.limen.chart;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.limen.chart.Style.Stroke;

/** Merges the figures of several variants. See {@link Figure#overlay}. */
final class Overlay {
  private static final int MOST_COLUMNS = 4;

  private enum Distinction {
    COLOR,
    DASHES,
    /** Colour and dashes are both taken, so each quantity of each variant is its own series. */
    SERIES
  }

  /** Panels are matched by what they show, since a variant may lack one. */
  private record PanelKey(String title, String x, String y, List<String> categories) {
    static PanelKey of(Panel panel) {
      List<String> categories = new ArrayList<>(panel.x().categories());
      categories.addAll(panel.y().categories());
      return new PanelKey(panel.title(), panel.x().label(), panel.y().label(), categories);
    }
  }

  private Overlay() {}

  static Figure of(SequencedMap<String, Figure> variants) {
    Figure first = variants.firstEntry().getValue();
    if (variants.size() == 1) {
      return first;
    }
    if (variants.values().stream().anyMatch(figure -> !canShare(figure, first))) {
      return sideBySide(variants, first);
    }
    Distinction distinction = distinction(variants.values());
    if (distinction == Distinction.SERIES
        && first.layers().stream().anyMatch(layer -> layer.shape() instanceof Shape.Band)
        && first.panels().size() > 1
        && first.panels().size() <= MOST_COLUMNS) {
      // Bands in as many colours as there are series and variants would cover each other.
      return sideBySide(variants, first);
    }
    Map<PanelKey, Panel> panels = new LinkedHashMap<>();
    int index = 0;
    for (Map.Entry<String, Figure> variant : variants.entrySet()) {
      for (Panel panel : variant.getValue().panels()) {
        Panel merged =
            panels.getOrDefault(PanelKey.of(panel), panel.with(panel.title(), List.of()));
        List<Layer> layers = new ArrayList<>(merged.layers());
        for (Layer layer : panel.layers()) {
          if (isCommon(layer, variants.values())) {
            if (!layers.contains(layer)) {
              layers.add(layer);
            }
          } else {
            layers.add(layer.styled(restyle(layer, variant.getKey(), index, distinction)));
          }
        }
        panels.put(
            PanelKey.of(panel),
            new Panel(
                merged.title(),
                cover(merged.x(), panel.x()),
                cover(merged.y(), panel.y()),
                layers,
                merged.drag()));
      }
      index++;
    }
    return new Figure(first.id(), first.title(), List.copyOf(panels.values()), first.columns());
  }

  private static Axis cover(Axis a, Axis b) {
    return a.range(Math.min(a.min(), b.min()), Math.max(a.max(), b.max()));
  }

  private static boolean canShare(Figure figure, Figure first) {
    PanelKey own = PanelKey.of(figure.panels().getFirst());
    return own.categories().equals(PanelKey.of(first.panels().getFirst()).categories())
        && figure.layers().stream()
            .map(Layer::shape)
            .noneMatch(shape -> shape instanceof Shape.Grid || shape instanceof Shape.Regions);
  }

  /** Context that every variant has, such as the line R0 = 1 or the observed counts. */
  private static boolean isCommon(Layer layer, Collection<Figure> figures) {
    return layer.style().colorKey().isEmpty()
        && figures.stream().allMatch(figure -> figure.layers().contains(layer));
  }

  private static Distinction distinction(Collection<Figure> figures) {
    List<Panel> panels = figures.stream().flatMap(figure -> figure.panels().stream()).toList();
    if (panels.stream().allMatch(panel -> colorCount(panel) <= 1)) {
      return Distinction.COLOR;
    }
    boolean dashesFree =
        panels.stream()
            .flatMap(panel -> panel.layers().stream())
            .filter(layer -> !layer.style().colorKey().isEmpty())
            .allMatch(
                layer ->
                    layer.style().stroke() == Stroke.SOLID
                        && !(layer.shape() instanceof Shape.Bars));
    return dashesFree && figures.size() <= Stroke.HAIRLINE.ordinal()
        ? Distinction.DASHES
        : Distinction.SERIES;
  }

  private static long colorCount(Panel panel) {
    return panel.layers().stream()
        .map(layer -> layer.style().colorKey())
        .filter(key -> !key.isEmpty())
        .distinct()
        .count();
  }

  private static Style restyle(Layer layer, String variant, int index, Distinction distinction) {
    Style style = layer.style();
    String key = style.colorKey();
    String colorKey =
        switch (distinction) {
          case COLOR -> variant;
          case DASHES -> key;
          case SERIES -> key.isEmpty() ? "" : key + ", " + variant;
        };
    boolean dash = distinction == Distinction.DASHES && layer.shape() instanceof Shape.Line;
    Stroke stroke = dash ? Stroke.values()[index] : style.stroke();
    return new Style(style.name(), variant, colorKey, stroke, style.hidden());
  }

  private static Figure sideBySide(SequencedMap<String, Figure> variants, Figure first) {
    List<Panel> panels = new ArrayList<>();
    variants.forEach(
        (variant, figure) -> {
          for (Panel panel : figure.panels()) {
            String title = panel.title().isEmpty() ? variant : variant + ": " + panel.title();
            List<Layer> layers = panel.layers().stream().map(l -> tagged(l, variant)).toList();
            panels.add(panel.with(title, layers));
          }
        });
    int perVariant = first.panels().size();
    int columns = perVariant > 1 ? perVariant : (int) Math.ceil(Math.sqrt(panels.size()));
    return new Figure(first.id(), first.title(), panels, Math.min(columns, MOST_COLUMNS));
  }

  private static Layer tagged(Layer layer, String variant) {
    Style style = layer.style();
    return layer.styled(
        new Style(style.name(), variant, style.colorKey(), style.stroke(), style.hidden()));
  }
}
