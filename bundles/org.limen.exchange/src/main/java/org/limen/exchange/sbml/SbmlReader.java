package org.limen.exchange.sbml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.limen.model.InputException;
import org.limen.model.ModelReader;
import org.limen.model.TextFiles;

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
