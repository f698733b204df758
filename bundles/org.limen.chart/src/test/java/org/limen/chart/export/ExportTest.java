package org.limen.chart.export;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Samples;
import org.limen.chart.draw.Theme;
import org.limen.model.InputException;
import org.w3c.dom.Document;

class ExportTest {
  private static final String HOSTILE = "</text><script>alert('&')</script>";

  private static String csv(Figure figure) throws IOException {
    StringWriter out = new StringWriter();
    FigureCsv.write(figure, out);
    return out.toString();
  }

  private static Document parse(byte[] svg) throws Exception {
    return DocumentBuilderFactory.newDefaultNSInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(svg));
  }

  private static Figure line(String name, double... y) {
    return Figure.builder("id", name)
        .panel(Axis.linear("t"), Axis.linear("y"))
        .add(Layer.line(name, Samples.steps(0, y.length - 1, y.length), y))
        .build();
  }

  @Test
  void everyKindOfFigureIsWellFormedAndTheSameInAnyLocale() throws Exception {
    byte[] svg = ImageFormat.SVG.render(Samples.all());
    assertEquals("svg", parse(svg).getDocumentElement().getLocalName());
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      assertArrayEquals(svg, ImageFormat.SVG.render(Samples.all()));
      assertEquals(Optional.of(ImageFormat.SVG), ImageFormat.ofFileName("Figure I.svg"));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void textStaysTextInSvg() throws Exception {
    Document svg = parse(ImageFormat.SVG.render(List.of(line(HOSTILE + (char) 1, 1, 2))));
    assertEquals(0, svg.getElementsByTagName("script").getLength());
    assertTrue(svg.getDocumentElement().getTextContent().contains(HOSTILE));
  }

  @Test
  void pngIsAPageWideAt300DpiAndColoursEachCellByItsCategory() throws IOException {
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(ImageFormat.PNG.render(List.of(Samples.basins()))));
    assertEquals(180, image.getWidth() / 300.0 * 25.4, 0.5);
    int wild = image.getRGB(image.getWidth() / 6, image.getHeight() * 3 / 4);
    int replaced = image.getRGB(image.getWidth() * 5 / 6, image.getHeight() / 2);
    assertEquals(Theme.mix(Theme.LIGHT.paper(), Theme.LIGHT.series(0), 0.55), wild);
    assertEquals(Theme.mix(Theme.LIGHT.paper(), Theme.LIGHT.series(1), 0.55), replaced);
  }

  @Test
  void curvesOverOneAxisGetAColumnEachWithAllDigitsAndNoFormulas() throws IOException {
    assertEquals(
        "t,\"'=SUM(1,2)\"\n0,-0.30000000000000004\n1,\n2,-1e-9\n",
        csv(line("=SUM(1,2)", -0.1 - 0.2, Double.NaN, -1e-9)));
  }

  @Test
  void otherFiguresGetARowAPoint() throws IOException {
    assertTrue(csv(Samples.counts()).contains("\nCases against Week,Cases,,2013-01-06,400,,,\n"));
    assertTrue(csv(Samples.tornado()).contains("\nPRCC,PRCC,,-0.74,μ_v,-0.8,"));
    assertTrue(csv(Samples.basins()).contains(",10,6,,,undecided\n"));
  }

  @Test
  void anUnknownFormatIsRefusedAndNothingIsWritten(@TempDir Path folder) {
    Path file = folder.resolve("figure.jpg");
    InputException refusal =
        assertThrows(InputException.class, () -> FigureFiles.write(file, Samples.decay()));
    assertTrue(refusal.getMessage().contains(".svg, .png, .pdf or .csv"));
    assertFalse(Files.exists(file));
  }
}
