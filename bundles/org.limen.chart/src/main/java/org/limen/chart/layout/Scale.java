package org.limen.chart.layout;

import java.util.Optional;
import org.limen.chart.Axis;

/**
 * Maps an axis's values to pixels: the range's minimum to {@code from}, its maximum to {@code to}.
 */
public final class Scale {
  /** A range narrower than this share of its values has too few doubles in it to draw. */
  static final double RESOLUTION = 1e-11;

  /** Leaves room to subtract and pad the ends without overflow. */
  static final double LARGEST = 1e300;

  private final Axis axis;
  private final Interval range;
  private final double from;
  private final double to;
  private final double origin;
  private final double length;

  Scale(Axis axis, Interval range, double from, double to) {
    this.axis = axis;
    this.range = range;
    this.from = from;
    this.to = to;
    this.origin = straighten(range.min());
    this.length = straighten(range.max()) - origin;
  }

  public Axis axis() {
    return axis;
  }

  public Interval range() {
    return range;
  }

  public boolean isLog() {
    return axis.kind() == Axis.Kind.LOG;
  }

  /** Whether the axis has a place for the value, in view or not. */
  public boolean accepts(double value) {
    return Double.isFinite(value) && (value > 0 || !isLog());
  }

  /** The pixel of a value. On a log axis, zero and below lie infinitely far out. */
  public double pixel(double value) {
    return from + (straighten(value) - origin) / length * (to - from);
  }

  public double value(double pixel) {
    double straight = origin + (pixel - from) / (to - from) * length;
    return isLog() ? Math.pow(10, straight) : straight;
  }

  /** The values between two pixels, unless they are too close or too far apart to draw. */
  public Optional<Interval> between(double pixelA, double pixelB) {
    double min = Math.min(value(pixelA), value(pixelB));
    double max = Math.max(value(pixelA), value(pixelB));
    double size = Math.max(Math.abs(min), Math.abs(max));
    boolean drawable =
        accepts(min) && size <= LARGEST && max - min > RESOLUTION * size + 1 / LARGEST;
    return drawable ? Optional.of(new Interval(min, max)) : Optional.empty();
  }

  /** The range after magnifying by a factor around a pixel. */
  public Optional<Interval> zoomed(double pixel, double factor) {
    return between(pixel + (from - pixel) / factor, pixel + (to - pixel) / factor);
  }

  /** The range after moving the picture by so many pixels. */
  public Optional<Interval> panned(double pixels) {
    return between(from - pixels, to - pixels);
  }

  double pixels() {
    return Math.abs(to - from);
  }

  /** The pixel of a value, held to just outside the view. */
  double clampedPixel(double value) {
    return Math.clamp(pixel(value), Math.min(from, to) - 2, Math.max(from, to) + 2);
  }

  private double straighten(double value) {
    return isLog() ? Math.log10(Math.max(value, 0)) : value;
  }
}
