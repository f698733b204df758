package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.limen.chart.Shape.Along;
import org.limen.chart.draw.Drawing;
import org.limen.chart.export.ImageFormat;
import org.limen.chart.export.Plate;
import org.limen.chart.layout.Interval;
import org.limen.chart.layout.Page;
import org.limen.chart.layout.Plot;
import org.limen.chart.layout.View;
import org.limen.chart.swt.FigureViewer;
import org.limen.model.Progress;
import org.limen.scenario.print.Plates;
import org.limen.scenario.run.Library;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.Study;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.session.Desk;

/** From a chart on show to a journal's file, which the scenario can give again. */
class JournalFigureJourneyTest extends Journey {
  private static final String DIALOG = "Figure for a Journal";

  @Test
  void theChoicesAreKeptAndGiveTheSameFileAgain() throws IOException {
    SessionTab tab = openSample("");
    Path svg = willChoose(folder.resolve("fig1.svg"));
    Path pdf = willChoose(folder.resolve("fig1.pdf"));
    Replies.inDialog(
        DIALOG,
        dialog -> {
          type(dialog, "Width in mm", "9");
          assertTrue(Ui.words(dialog).contains("“Width” 9: It must be from 30"), Ui.words(dialog));
          type(dialog, "Width in mm", "135");
          type(dialog, "Height in mm", "70");
          type(dialog, "x label", "Days since the nets");
          type(dialog, "Words for I", "Infectious");
          Ui.click(dialog, "Time series: Phase plane");
          Ui.waitUntil("there is a preview", () -> Ui.words(dialog).contains("135 × 70 mm"));
          Ui.click(dialog, "Save SVG…");
          Ui.click(dialog, "Save PDF…");
          Ui.click(dialog, "Copy");
          assertTrue(Ui.words(dialog).contains("1594 × 827 dots"), Ui.words(dialog));
          Ui.click(dialog, "Done");
        });
    Ui.menu("File", DIALOG + "…");
    Ui.menu("File", "Save");

    assertEquals(1, tab.session().scenario().figures().size());
    Library library = Desk.get().library();
    Study study = library.openChecked(folder.resolve("nets.scenario").toString());
    Plate again =
        Plates.of(study)
            .joined(
                Runner.of(study, library.analyses()).run(study.scenario(), Progress.NONE).steps())
            .getFirst()
            .plate();
    Drawing drawing = again.drawing(Page.Use.FILE);
    assertArrayEquals(ImageFormat.SVG.encode(List.of(drawing)), Files.readAllBytes(svg));
    assertArrayEquals(ImageFormat.PDF.encode(List.of(drawing)), Files.readAllBytes(pdf));
    assertTrue(
        drawing.texts().containsAll(List.of("(a)", "(c)", "Days since the nets", "Infectious")));
    assertEquals(1, drawing.texts().stream().filter("Days since the nets"::equals).count());

    Replies.inDialog(
        DIALOG,
        dialog -> {
          assertEquals("135", Ui.find(dialog, Text.class, "Width in mm").getText());
          type(dialog, "Width in mm", "89");
          Ui.click(dialog, "Cancel");
        });
    Ui.menu("File", DIALOG + "…");
    assertFalse(tab.isDirty());
  }

  @Test
  void aNewFigureStartsAsTheChartIsViewed() throws IOException {
    SessionTab tab = openSample("");
    FigureViewer chart = Ui.chart();
    Plot plot = chart.scene().orElseThrow().plots().getFirst();
    chart.setView(
        chart
            .view()
            .zoomed(plot, Along.X, new Interval(10, 30))
            .withLog(Along.Y, true)
            .toggled(new View.Toggle("S", ""), false));
    Replies.answer(DIALOG, "Width in mm", "Done");
    Ui.menu("File", DIALOG + "…");
    assertEquals(
        Map.of(
            "width",
            List.of("180"),
            "title",
            List.of("none"),
            "x-limits",
            List.of("10 to 30"),
            "y-scale",
            List.of("log"),
            "hide",
            List.of("S")),
        tab.session().scenario().figures().getFirst().settings());
  }

  private static void type(Shell dialog, String field, String text) {
    Ui.find(dialog, Text.class, field).setText(text);
  }
}
