package org.limen.workbench.figure;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.limen.chart.draw.Drawing;
import org.limen.chart.draw.Sheet;
import org.limen.chart.export.ImageFormat;
import org.limen.chart.export.Plate;
import org.limen.chart.layout.Page;
import org.limen.model.InputException;
import org.limen.model.Numbers;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Theme;

/** Shows a figure as its PNG file would, drawn off the UI thread and as large as there is room. */
final class Preview {
  private static final int MARGIN = 14;

  /** A small figure is magnified no further than to twice its size on a usual screen. */
  private static final double MOST_DOTS_PER_INCH = 192;

  private record Rendering(Optional<ImageData> picture, String words) {}

  private final Canvas canvas;
  private final Label status;
  private Optional<Plate> wanted = Optional.empty();
  private Optional<Image> image = Optional.empty();
  private boolean drawing;
  private boolean overtaken;

  Preview(Composite parent) {
    canvas = Controls.named(Controls.filling(new Canvas(parent, SWT.DOUBLE_BUFFERED)), "Preview");
    status = Controls.paragraph(parent, "");
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(40, 4 * Fonts.bold().getFontData()[0].getHeight())
        .applyTo(status);
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> draw());
    canvas.addDisposeListener(event -> image.ifPresent(Image::dispose));
  }

  static ImageData picture(Drawing drawing) {
    return new ImageData(new ByteArrayInputStream(ImageFormat.PNG.encode(List.of(drawing))));
  }

  void show(Plate plate) {
    wanted = Optional.of(plate);
    draw();
  }

  /** Says what is wrong, under the last picture. */
  void refuse(String reason) {
    wanted = Optional.empty();
    say(reason);
  }

  void say(String words) {
    Controls.setText(status, words);
  }

  private void draw() {
    Point room = canvas.getSize();
    overtaken = drawing;
    if (drawing || wanted.isEmpty() || Math.min(room.x, room.y) <= 4 * MARGIN) {
      return;
    }
    drawing = true;
    Plate plate = wanted.get();
    double density = Math.max(1, canvas.getMonitor().getZoom() / 100.0);
    Desk.get()
        .background()
        .compute(() -> render(plate, room, density), done -> finish(done, density));
  }

  private static Rendering render(Plate plate, Point room, double density) {
    try {
      Drawing drawing = plate.drawing(Page.Use.FILE);
      Sheet sheet = drawing.sheet();
      double fitting =
          Sheet.MILLIMETRES_PER_INCH
              * Math.min(
                  (room.x - 2 * MARGIN) / sheet.width(), (room.y - 2 * MARGIN) / sheet.height());
      return new Rendering(
          Optional.of(
              picture(drawing.on(sheet.at(density * Math.min(fitting, MOST_DOTS_PER_INCH))))),
          Numbers.significant(sheet.width(), 4)
              + " × "
              + Numbers.significant(sheet.height(), 3)
              + " mm");
    } catch (InputException e) {
      return new Rendering(Optional.empty(), e.getMessage());
    }
  }

  private void finish(Rendering done, double density) {
    drawing = false;
    if (canvas.isDisposed()) {
      return;
    }
    if (done.picture().isPresent()) {
      ImageData data = done.picture().get();
      image.ifPresent(Image::dispose);
      image =
          Optional.of(
              new Image(
                  canvas.getDisplay(),
                  (ImageDataProvider)
                      zoom ->
                          data.scaledTo(
                              (int) (data.width / density) * zoom / 100,
                              (int) (data.height / density) * zoom / 100)));
      canvas.redraw();
    }
    if (overtaken) {
      draw();
    } else if (wanted.isPresent()) {
      say(done.words());
    }
  }

  private void paint(GC gc) {
    Point room = canvas.getSize();
    gc.setBackground(Theme.Ink.LINE.color());
    gc.fillRectangle(0, 0, room.x, room.y);
    image.ifPresent(
        shown ->
            gc.drawImage(
                shown,
                (room.x - shown.getBounds().width) / 2,
                (room.y - shown.getBounds().height) / 2));
  }
}
