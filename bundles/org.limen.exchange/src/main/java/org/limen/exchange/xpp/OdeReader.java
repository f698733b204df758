package org.limen.exchange.xpp;

import java.nio.file.Path;
import java.util.Locale;
import org.limen.model.InputException;
import org.limen.model.ModelReader;
import org.limen.model.TextFiles;

/** Reads an XPPAUT file as the text of a model. */
public final class OdeReader implements ModelReader {
  @Override
  public boolean accepts(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".ode");
  }

  @Override
  public Translation read(Path file) {
    String source = TextFiles.read(file);
    try {
      return new OdeTranslator(source).translate();
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }
}
