package org.limen.chart.draw;

/**
 * How a drawing is printed.
 *
 * @param width in millimetres, to which the drawing is scaled
 * @param height in millimetres
 * @param dotsPerInch of an image that is made of dots
 */
public record Sheet(double width, double height, Typeface typeface, double dotsPerInch) {
  public static final double MILLIMETRES_PER_INCH = 25.4;

  /** Drawings are laid out in the pixels of CSS, 96 to the inch. */
  public static final double PIXELS_PER_MILLIMETRE = 96 / MILLIMETRES_PER_INCH;

  /** What journals ask of an image. */
  public static final int USUAL_DOTS_PER_INCH = 300;

  /** The sheet for a drawing at its own size. */
  static Sheet of(int width, int height) {
    return new Sheet(
        width / PIXELS_PER_MILLIMETRE,
        height / PIXELS_PER_MILLIMETRE,
        Typeface.SANS,
        USUAL_DOTS_PER_INCH);
  }

  /** The same at another resolution, as for a preview. */
  public Sheet at(double otherDotsPerInch) {
    return new Sheet(width, height, typeface, otherDotsPerInch);
  }

  double widthInPixels() {
    return width * PIXELS_PER_MILLIMETRE;
  }

  double heightInPixels() {
    return height * PIXELS_PER_MILLIMETRE;
  }
}
