package org.limen.chart;

import java.util.List;

/** The data of a layer, in the units of its panel's axes. {@link Layer} has the factories. */
public sealed interface Shape {
  /** The axis that positions are measured on. */
  enum Along {
    X,
    Y;

    public Along other() {
      return this == X ? Y : X;
    }
  }

  /** Points joined in order, with a gap wherever a coordinate is not finite. */
  record Line(Doubles x, Doubles y) implements Shape {
    public Line {
      requireSize(x.size(), y.size());
    }
  }

  /** Separate points, with one label each or with none. */
  record Points(Doubles x, Doubles y, List<String> labels) implements Shape {
    public Points {
      labels = List.copyOf(labels);
      requireSize(x.size(), y.size());
      requireSize(x.size(), labels.isEmpty() ? x.size() : labels.size());
    }
  }

  /** The area between two curves, with a gap wherever a coordinate is not finite. */
  record Band(Doubles x, Doubles low, Doubles high) implements Shape {
    public Band {
      requireSize(x.size(), low.size());
      requireSize(x.size(), high.size());
    }
  }

  /**
   * Bars from zero to a value, each covering start to end on one axis. The intervals {@code low} to
   * {@code high} may be empty.
   */
  record Bars(Along along, Doubles start, Doubles end, Doubles value, Doubles low, Doubles high)
      implements Shape {
    public Bars {
      requireSize(value.size(), start.size());
      requireSize(value.size(), end.size());
      requireSize(low.size(), high.size());
      requireSize(value.size(), low.size() == 0 ? value.size() : low.size());
    }
  }

  /**
   * Cells around ascending centres. The cell at {@code x[i], y[j]} is {@code z[j * x.size() + i]},
   * and is blank where that is NaN. With no categories, z is a quantity on a colour bar. Otherwise
   * it is an index into them, or {@link #UNDECIDED}.
   */
  record Grid(Doubles x, Doubles y, Doubles z, List<String> categories) implements Shape {
    /** A cell that belongs to no category. */
    public static final int UNDECIDED = -1;

    /** A cell that has not been computed yet. */
    public static final int PENDING = -2;

    public Grid {
      categories = List.copyOf(categories);
      requireSize(x.size() * y.size(), z.size());
      if (!x.ascending() || !y.ascending()) {
        throw new IllegalArgumentException("The centres of a map's cells must ascend");
      }
    }

    /** A cell's value or category as text, which is empty for a blank cell. */
    public String text(int cell) {
      double value = z.get(cell);
      if (categories.isEmpty() || Double.isNaN(value)) {
        return Axis.exact(value);
      }
      return value >= 0 ? categories.get((int) value) : "undecided";
    }
  }

  /**
   * Places, coloured by a quantity that may change from frame to frame. Region k in frame f is
   * {@code values[f * regions.size() + k]}, and is blank where that is NaN.
   *
   * @param frames what each stands for, such as a date
   * @param shown the frame that is drawn
   */
  record Regions(List<Region> regions, List<String> frames, Doubles values, int shown)
      implements Shape {
    public Regions {
      regions = List.copyOf(regions);
      frames = List.copyOf(frames);
      requireSize(regions.size() * frames.size(), values.size());
      shown = Math.clamp(shown, 0, frames.size() - 1);
    }

    public Regions showing(int frame) {
      return new Regions(regions, frames, values, frame);
    }

    /** A region's value in the frame that is shown. */
    public double value(int region) {
      return values.get(shown * regions.size() + region);
    }
  }

  /** A place on a map. Its holes run the other way round from its outlines. */
  record Region(String name, List<Line> rings) {
    public Region {
      rings = List.copyOf(rings);
    }
  }

  /** Text centred on a point. */
  record Note(double x, double y, String text) implements Shape {}

  /** A line across the panel at one value, with the layer's name beside it. */
  record Level(Along along, double value) implements Shape {}

  /** Moments on the x axis, such as pulses, marked at the panel's edge. */
  record Events(Doubles x) implements Shape {}

  /** A shaded stretch of one axis. */
  record Span(Along along, double from, double to) implements Shape {}

  private static void requireSize(int expected, int actual) {
    if (expected != actual) {
      throw new IllegalArgumentException(
          "A layer's columns differ in length: " + expected + " and " + actual);
    }
  }
}
