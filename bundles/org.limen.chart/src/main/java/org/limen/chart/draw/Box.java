package org.limen.chart.draw;

/** A rectangle in pixels, with y growing downwards. */
public record Box(double x, double y, double width, double height) {
  /** The box with these two opposite corners. */
  public static Box between(double x0, double y0, double x1, double y1) {
    return new Box(Math.min(x0, x1), Math.min(y0, y1), Math.abs(x1 - x0), Math.abs(y1 - y0));
  }

  public double right() {
    return x + width;
  }

  public double bottom() {
    return y + height;
  }

  public double centerX() {
    return x + width / 2;
  }

  public double centerY() {
    return y + height / 2;
  }

  public boolean contains(double px, double py) {
    return px >= x && px <= right() && py >= y && py <= bottom();
  }

  public boolean contains(Box other) {
    return contains(other.x, other.y) && contains(other.right(), other.bottom());
  }

  public boolean overlaps(Box other) {
    return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
  }

  Box moved(double dx, double dy) {
    return new Box(x + dx, y + dy, width, height);
  }

  public Box grown(double margin) {
    return new Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
  }

  /** The corners as a closed path. */
  public double[] outline() {
    return new double[] {x, y, right(), y, right(), bottom(), x, bottom(), x, y};
  }
}
