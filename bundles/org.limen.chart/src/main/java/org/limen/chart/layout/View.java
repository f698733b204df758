package org.limen.chart.layout;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.limen.chart.Axis;
import org.limen.chart.Shape.Along;
import org.limen.chart.Style;

/**
 * What the user has changed about the look of a figure: toggles, log scales, zoom and a map's
 * frame. It goes by names, so it holds for the figure's next version too.
 */
public record View(
    Map<Toggle, Boolean> toggles,
    Map<Along, Boolean> logs,
    Map<Key, Interval> zoom,
    Set<Part> without,
    OptionalInt frame) {
  /** The figure as its author set it. */
  public static final View INITIAL =
      new View(Map.of(), Map.of(), Map.of(), Set.of(), OptionalInt.empty());

  /** What can be left out of a figure. */
  public enum Part {
    LEGEND,
    GRID
  }

  /** Layers that are switched together. An empty name or variant stands for all of them. */
  public record Toggle(String name, String variant) {}

  /** Names an axis. Equal x axes share their zoom, so their panel is -1. */
  public record Key(int panel, Axis axis) {}

  public View {
    toggles = Map.copyOf(toggles);
    logs = Map.copyOf(logs);
    zoom = Map.copyOf(zoom);
  }

  public boolean shows(Style style) {
    boolean byName = toggles.getOrDefault(new Toggle(style.name(), ""), !style.hidden());
    return toggles.getOrDefault(new Toggle(style.name(), style.variant()), byName)
        && toggles.getOrDefault(new Toggle("", style.variant()), true);
  }

  public View toggled(Toggle toggle, boolean shown) {
    Map<Toggle, Boolean> changed = new HashMap<>(toggles);
    changed.put(toggle, shown);
    return new View(changed, logs, zoom, without, frame);
  }

  /** Sets all numeric axes of one direction to a log or a linear scale. */
  public View withLog(Along along, boolean log) {
    Map<Along, Boolean> changed = new HashMap<>(logs);
    changed.put(along, log);
    return new View(toggles, changed, zoom, without, frame);
  }

  /** Zooms one axis of a plot. */
  public View zoomed(Plot plot, Along along, Interval range) {
    Map<Key, Interval> changed = new HashMap<>(zoom);
    changed.put(key(plot.index(), along, plot.scale(along).axis()), range);
    return new View(toggles, logs, changed, without, frame);
  }

  public View without(Set<Part> parts) {
    return new View(toggles, logs, zoom, Set.copyOf(parts), frame);
  }

  /** With the maps at one of their frames. */
  public View atFrame(int index) {
    return new View(toggles, logs, zoom, without, OptionalInt.of(index));
  }

  public View unzoomed() {
    return new View(toggles, logs, Map.of(), without, frame);
  }

  Axis axis(Along along, Axis given) {
    if (!given.numeric() || !logs.containsKey(along)) {
      return given;
    }
    return given.as(logs.get(along) ? Axis.Kind.LOG : Axis.Kind.LINEAR);
  }

  /** The stretch to which an axis of a panel is zoomed, if it is. */
  public Optional<Interval> range(int panel, Along along, Axis axis) {
    return Optional.ofNullable(zoom.get(key(panel, along, axis)));
  }

  private static Key key(int panel, Along along, Axis axis) {
    return new Key(along == Along.X ? -1 : panel, axis.range(Double.NaN, Double.NaN));
  }
}
