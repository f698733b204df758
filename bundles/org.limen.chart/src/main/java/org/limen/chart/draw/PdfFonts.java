package org.limen.chart.draw;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * The fonts of one PDF file, which are embedded as journals demand. They are this machine's Arial
 * or Times, or their Liberation twins. Failing those, sans is the Liberation Sans that PDFBox
 * carries.
 */
final class PdfFonts {
  private static final String CARRIED =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  /** Each family's files on Windows, macOS and Linux: regular, bold, italic, and both. */
  private static final Map<Typeface, List<List<String>>> FILES =
      Map.of(
          Typeface.SANS,
          List.of(
              files("arial", "", "bd", "i", "bi"),
              files("arial", "", " bold", " italic", " bold italic"),
              files("liberationsans-", "regular", "bold", "italic", "bolditalic")),
          Typeface.SERIF,
          List.of(
              files("times", "", "bd", "i", "bi"),
              files("times new roman", "", " bold", " italic", " bold italic"),
              files("liberationserif-", "regular", "bold", "italic", "bolditalic"),
              files("dejavuserif", "", "-bold", "-italic", "-bolditalic")));

  /**
   * A font for one style.
   *
   * @param real whether it has that style itself, or must be slanted and thickened to look so
   * @param narrowing the factor on its size that fits it into the layout
   */
  record Loaded(PDType0Font font, boolean real, double narrowing) {
    /**
     * The width of a text in units of the font's size, unless the font lacks one of its letters.
     */
    OptionalDouble width(String text) {
      try {
        return OptionalDouble.of(font.getStringWidth(text) / 1000.0 * narrowing);
      } catch (IllegalArgumentException | IOException lacking) {
        return OptionalDouble.empty();
      }
    }
  }

  private record Style(Typeface typeface, int variant) {}

  private final PDDocument document;
  private final Map<String, URI> installed = new HashMap<>();
  private final Map<Style, Optional<Loaded>> styles = new HashMap<>();
  private Optional<Loaded> carried = Optional.empty();

  PdfFonts(PDDocument document) {
    this.document = document;
    for (URI file : new FontFileFinder().find()) {
      installed.put(String.valueOf(Path.of(file).getFileName()).toLowerCase(Locale.ROOT), file);
    }
  }

  private static List<String> files(String stem, String... endings) {
    return Stream.of(endings).map(ending -> stem + ending + ".ttf").toList();
  }

  Loaded font(Typeface typeface, boolean bold, boolean italic) throws IOException {
    int variant = (bold ? 1 : 0) + (italic ? 2 : 0);
    Optional<Loaded> own = styles.computeIfAbsent(new Style(typeface, variant), this::load);
    if (own.isPresent()) {
      return own.get();
    }
    if (variant > 0) {
      Loaded regular = font(typeface, false, false);
      return new Loaded(regular.font(), false, regular.narrowing());
    }
    if (carried.isEmpty()) {
      carried = Optional.of(embed(PDDocument.class.getResourceAsStream(CARRIED), true));
    }
    return carried.get();
  }

  private Optional<Loaded> load(Style style) {
    for (List<String> family : FILES.get(style.typeface())) {
      URI file = installed.get(family.get(style.variant()));
      if (file != null && installed.containsKey(family.getFirst())) {
        try {
          return Optional.of(embed(Files.newInputStream(Path.of(file)), style.variant() % 2 == 0));
        } catch (IOException mayNotBeEmbedded) {
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  /** The layout allows for the width of bold letters, so only a light font is measured. */
  private Loaded embed(InputStream file, boolean light) throws IOException {
    try (file) {
      TrueTypeFont parsed = new TTFParser().parse(new RandomAccessReadBuffer(file));
      // Without ligatures, each letter can be searched for and keeps the width that was measured.
      parsed.setEnableGsub(false);
      Loaded whole = new Loaded(PDType0Font.load(document, parsed, true), true, 1);
      double size = Face.LABEL.size() / (light ? 1 : TextMetrics.BOLD_WIDTH);
      return new Loaded(
          whole.font(),
          true,
          MachineFonts.narrowing(sample -> whole.width(sample).orElse(0) * size));
    }
  }
}
