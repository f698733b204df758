package org.limen.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.limen.exchange.sbml.SbmlTranslator;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.ModelReader;
import org.limen.model.TextFiles;
import org.limen.model.text.ModelParser;
import org.limen.model.text.Names;

/** Reads SBML Levels 2 and 3 as the text of a model. */
public final class SbmlReader implements ModelReader {

  private static final int LARGEST = 64 << 20;
  private static final int SNIFFED = 4096;

  @Override
  public boolean accepts(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".xml")
        || name.endsWith(".sbml")
        || TextFiles.decode(head(file, SNIFFED)).contains("<sbml");
  }

  @Override
  public Translation read(Path file) {
    byte[] bytes = head(file, LARGEST + 1);
    if (bytes.length > LARGEST) {
      throw new InputException(file + " is larger than the limit of " + (LARGEST >> 20) + " MB.");
    }
    return SbmlTranslator.translate(bytes, file.toString());
  }

  /**
   * A translation's text with these states listed as its infected compartments, in place of any
   * that it lists. An unknown name is an {@link InputException}.
   */
  public static String withInfected(String text, List<String> states) {
    if (states.isEmpty()) {
      return text;
    }
    Model model = ModelParser.parse(text, "the imported model");
    List<String> names = states.stream().map(Names::canonical).distinct().toList();
    names.forEach(model::stateIndex);
    String others = text.replaceAll("(?m)^(infected|invading) \\w.*\\R", "");
    return others.stripTrailing() + "\n\ninfected " + String.join(", ", names) + "\n";
  }

  private static byte[] head(Path file, int length) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder, not a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(length);
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + TextFiles.reason(e) + ".", e);
    }
  }
}
