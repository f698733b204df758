package org.limen.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.limen.chart.draw.Markup;

/** The page around a report or a gallery. Its policy forbids scripts and all fetching. */
public final class Document {
  private static final String START =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="generator" content="Limen">
      """;

  private Document() {}

  /** Whether Limen wrote the file, so that a newer report may take its place unasked. */
  public static boolean isReport(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return START.equals(new String(in.readNBytes(START.length()), StandardCharsets.UTF_8));
    } catch (IOException e) {
      return false;
    }
  }

  static String of(String title, Html body) {
    Html footer =
        Html.tag(
            "footer",
            "Made on "
                + LocalDate.now()
                + " with Limen "
                + Version.current()
                + " on Java "
                + Runtime.version().feature()
                + ".");
    return START
        + """
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        """
        + "<title>"
        + Markup.escape(title)
        + "</title>\n<style>\n"
        + styles()
        + "</style>\n</head>\n<body>\n"
        + body.markup()
        + footer.markup()
        + "\n</body>\n</html>\n";
  }

  private static String styles() {
    try (InputStream in = Document.class.getResourceAsStream("report.css")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
