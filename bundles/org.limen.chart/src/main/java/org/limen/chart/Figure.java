package org.limen.chart;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.Stream;

/**
 * A chart as immutable data.
 *
 * {@snippet :
 * Figure figure =
 *     Figure.builder("series", "Time series")
 *         .panel(Axis.linear("t (days)"), Axis.linear("People"))
 *         .add(Layer.line("I", times, infected))
 *         .add(Layer.events("Spraying", pulseTimes))
 *         .build();
 * }
 *
 * @param id stays the same from run to run, so that a viewer can keep its zoom and toggles
 * @param columns how many panels stand side by side; a single column shares equal x axes
 * @param colorKeys the order in which colours are given out, which rearranging panels leaves alone
 */
public record Figure(
    String id, String title, List<Panel> panels, int columns, List<String> colorKeys) {
  public Figure {
    panels = List.copyOf(panels);
    colorKeys = List.copyOf(colorKeys);
    if (panels.isEmpty() || columns < 1) {
      throw new IllegalArgumentException("Figure " + id + " needs a panel and a column");
    }
  }

  /** A figure whose colours follow the order of its layers, with the hidden ones last. */
  public Figure(String id, String title, List<Panel> panels, int columns) {
    this(id, title, panels, columns, colorKeysOf(panels));
  }

  private static List<String> colorKeysOf(List<Panel> panels) {
    return panels.stream()
        .flatMap(panel -> panel.layers().stream())
        .sorted(Comparator.comparing(layer -> layer.style().hidden()))
        .flatMap(
            layer ->
                layer.shape() instanceof Shape.Grid grid
                    ? grid.categories().stream()
                    : Stream.of(layer.style().colorKey()))
        .filter(key -> !key.isEmpty())
        .distinct()
        .toList();
  }

  public static Builder builder(String id, String title) {
    return new Builder(id, title);
  }

  /**
   * Draws the same figure of several variants as one, given by the variants' names. Where a panel
   * shows one quantity, colour tells the variants apart. Where it shows several, each keeps its
   * colour and the variants differ in dashes. Maps would hide each other, so they go side by side.
   */
  public static Figure overlay(SequencedMap<String, Figure> variants) {
    return Overlay.of(variants).withMeaningsOf(variants.values());
  }

  /**
   * Moves lines of very different size into stacked panels, so that none lies flat on the axis.
   * Marks are repeated on each. With variants, call it on their overlay.
   */
  public Figure stackedByScale() {
    return Stacking.byScale(this);
  }

  /**
   * Keeps the lines in the panels that they had in the figure's last version, as long as they can
   * be read there, so that they do not jump about while a slider moves.
   */
  public Figure stackedLike(Figure previous) {
    return Stacking.like(this, previous);
  }

  /** What the colour of a key or of a map's category says, if that was set. */
  public Optional<Meaning> meaning(String key) {
    return Stream.of(Meaning.values())
        .filter(each -> colorKeys.contains(each.entry(key)))
        .findFirst();
  }

  /** The keys that get a colour, in order. */
  public List<String> coloredKeys() {
    return colorKeys.stream().filter(key -> !Meaning.isEntry(key)).toList();
  }

  /** With the meanings that some other figures give to colours. */
  Figure withMeaningsOf(Collection<Figure> others) {
    return withEntries(
        others.stream().flatMap(other -> other.colorKeys().stream()).filter(Meaning::isEntry));
  }

  private Figure withEntries(Stream<String> entries) {
    return new Figure(
        id, title, panels, columns, Stream.concat(colorKeys.stream(), entries).distinct().toList());
  }

  /** The layers of all panels. */
  public List<Layer> layers() {
    return panels.stream().flatMap(panel -> panel.layers().stream()).toList();
  }

  /** Collects panels, and layers for the panel that was started last. */
  public static final class Builder {
    private final String id;
    private final String title;
    private final List<Panel> panels = new ArrayList<>();
    private final List<List<Layer>> layers = new ArrayList<>();
    private final List<String> meanings = new ArrayList<>();
    private int columnCount = 1;

    private Builder(String id, String title) {
      this.id = id;
      this.title = title;
    }

    /** Starts a panel. */
    public Builder panel(Axis x, Axis y) {
      return panel("", x, y);
    }

    /** Starts a panel with a title of its own. */
    public Builder panel(String panelTitle, Axis x, Axis y) {
      panels.add(new Panel(panelTitle, x, y, List.of(), Optional.empty()));
      layers.add(new ArrayList<>());
      return this;
    }

    public Builder add(Layer layer) {
      layers.getLast().add(layer);
      return this;
    }

    /** Lets the user pick a span of this panel's x axis by dragging. */
    public Builder onDrag(Action action) {
      Panel last = panels.removeLast();
      panels.add(new Panel(last.title(), last.x(), last.y(), List.of(), Optional.of(action)));
      return this;
    }

    /** Says whether a layer's name or colour key, or a map's category, is good or bad news. */
    public Builder meaning(String key, Meaning meaning) {
      meanings.add(meaning.entry(key));
      return this;
    }

    /** Sets the panels in rows of this many, where they would be stacked. */
    public Builder columns(int count) {
      columnCount = count;
      return this;
    }

    public Figure build() {
      List<Panel> filled = new ArrayList<>();
      for (int i = 0; i < panels.size(); i++) {
        filled.add(panels.get(i).with(panels.get(i).title(), layers.get(i)));
      }
      return new Figure(id, title, filled, columnCount).withEntries(meanings.stream());
    }
  }
}
