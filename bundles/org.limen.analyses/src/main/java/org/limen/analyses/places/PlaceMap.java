package org.limen.analyses.places;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.chart.Axis;
import org.limen.chart.Doubles;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Shape;
import org.limen.model.InputException;
import org.limen.model.index.IndexSet;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;

/** The outlines of a set's members. Any analysis can colour them by a value for each member. */
public final class PlaceMap {
  /** The file of outlines. */
  public static final Setting<Path> FILE =
      Setting.file(
          "map",
          "Map",
          "A GeoJSON file of the places. Each feature's id, or one of its properties, is a member's name.");

  private static final int MOST_NAMED = 5;

  private final IndexSet set;
  private final List<Shape.Region> regions;
  private final int[] members;

  /** A way to read features as members: by this key, in this set. */
  private record Match(IndexSet set, String key, int[] members) {
    long found() {
      return Arrays.stream(members).filter(member -> member >= 0).distinct().count();
    }
  }

  private PlaceMap(Match match, List<GeoJson.Feature> features) {
    set = match.set;
    members = match.members;
    Projection projection = Projection.of(features);
    regions =
        IntStream.range(0, members.length)
            .mapToObj(
                k ->
                    new Shape.Region(
                        members[k] >= 0
                            ? set.members().get(members[k])
                            : features.get(k).names().getOrDefault(match.key, ""),
                        features.get(k).rings().stream().map(projection::apply).toList()))
            .toList();
  }

  /** The map that {@link #FILE} names, if any. Warns of members that it lacks. */
  public static Optional<PlaceMap> of(Request request, Sink sink) {
    return request.find(FILE).map(file -> read(file, request.model().groups().sets(), sink));
  }

  private static PlaceMap read(Path file, List<IndexSet> sets, Sink sink) {
    if (sets.isEmpty()) {
      throw new InputException("--map needs a model with an index over the places.");
    }
    List<GeoJson.Feature> features = GeoJson.read(file);
    List<String> keys =
        features.stream().flatMap(feature -> feature.names().keySet().stream()).distinct().toList();
    List<Match> matches = new ArrayList<>();
    for (IndexSet set : sets) {
      for (String key : keys) {
        matches.add(
            new Match(
                set,
                key,
                features.stream()
                    .mapToInt(feature -> set.position(feature.names().getOrDefault(key, "")))
                    .toArray()));
      }
    }
    // Row numbers would match any numbered set, so names come first.
    Match best =
        matches.stream()
            .filter(match -> match.found() > 0)
            .max(
                Comparator.<Match, Boolean>comparing(match -> !match.set.isNumbered())
                    .thenComparingLong(Match::found))
            .orElseThrow(
                () ->
                    new InputException(
                        "No id or property in "
                            + file.getFileName()
                            + " names a member, such as \""
                            + sets.getFirst().members().getFirst()
                            + "\". Its first feature has "
                            + (keys.isEmpty()
                                ? "none"
                                : listed(List.copyOf(features.getFirst().names().values())))
                            + "."));
    List<String> missing = new ArrayList<>(best.set.members());
    Arrays.stream(best.members)
        .filter(member -> member >= 0)
        .mapToObj(best.set.members()::get)
        .forEach(missing::remove);
    if (!missing.isEmpty()) {
      sink.warning(
          "not-on-map",
          file.getFileName()
              + " has no outline of "
              + listed(missing)
              + ", so the map leaves "
              + (missing.size() == 1 ? "it" : "them")
              + " out.");
    }
    return new PlaceMap(best, features);
  }

  /** The set whose members are the places. */
  public IndexSet set() {
    return set;
  }

  /** A map of one value for each member, in the order of the set. NaN is blank. */
  public Figure figure(String id, String title, String quantity, double[] values) {
    return figure(id, title, quantity, List.of(""), new double[][] {values}, 0);
  }

  /**
   * A map with a slider.
   *
   * @param frames what each position of the slider stands for, such as a date
   * @param values by frame, then by member
   * @param shown the frame that is shown first, and in print
   */
  public Figure figure(
      String id, String title, String quantity, List<String> frames, double[][] values, int shown) {
    double[] cells =
        Arrays.stream(values)
            .flatMapToDouble(
                frame ->
                    Arrays.stream(members)
                        .mapToDouble(member -> member < 0 ? Double.NaN : frame[member]))
            .toArray();
    return Figure.builder(id, title)
        .panel(Axis.linear(""), Axis.linear(""))
        .add(Layer.regions(quantity, new Shape.Regions(regions, frames, Doubles.of(cells), shown)))
        .build();
  }

  private static String listed(List<String> names) {
    String first =
        String.join(", ", names.stream().limit(MOST_NAMED).map(name -> '"' + name + '"').toList());
    return names.size() > MOST_NAMED
        ? first + " and " + (names.size() - MOST_NAMED) + " more"
        : first;
  }

  /**
   * Makes degrees east as long as degrees north in the middle of the map. Coordinates that are no
   * degrees are taken to be projected already.
   *
   * @param wraps whether the places lie on both sides of the 180th meridian
   */
  private record Projection(double stretch, boolean wraps) {
    static Projection of(List<GeoJson.Feature> features) {
      DoubleSummaryStatistics x = new DoubleSummaryStatistics();
      DoubleSummaryStatistics y = new DoubleSummaryStatistics();
      boolean farFromGreenwich = true;
      for (double[] ring :
          features.stream().flatMap(feature -> feature.rings().stream()).toList()) {
        for (int k = 0; k < ring.length; k += 2) {
          x.accept(ring[k]);
          y.accept(ring[k + 1]);
          farFromGreenwich &= Math.abs(ring[k]) > 90;
        }
      }
      boolean degrees =
          x.getMin() >= -360 && x.getMax() <= 360 && y.getMin() >= -90 && y.getMax() <= 90;
      return degrees
          ? new Projection(
              Math.cos(Math.toRadians((y.getMin() + y.getMax()) / 2)), farFromGreenwich)
          : new Projection(1, false);
    }

    Shape.Line apply(double[] ring) {
      return new Shape.Line(
          Doubles.of(
              IntStream.range(0, ring.length / 2)
                  .mapToDouble(k -> ring[2 * k])
                  .map(x -> stretch * (wraps && x < 0 ? x + 360 : x))
                  .toArray()),
          Doubles.of(
              IntStream.range(0, ring.length / 2).mapToDouble(k -> ring[2 * k + 1]).toArray()));
    }
  }
}
