package org.limen.editor;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.limen.model.Model;
import org.limen.model.text.ModelParser;

/** Small working models to start a new one from. */
public final class ModelTemplates {
  /** A model's text, with the title and the description that it gives itself. */
  public record Template(String title, String description, String text) {}

  private ModelTemplates() {}

  public static List<Template> all() {
    return Stream.of("minimal", "vaccination", "host-vector", "delay", "seasonal", "action-level")
        .map(ModelTemplates::read)
        .toList();
  }

  private static Template read(String name) {
    try (InputStream in = ModelTemplates.class.getResourceAsStream(name + ".model")) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      Model model = ModelParser.parse(text, name);
      return new Template(model.title(), model.description(), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
