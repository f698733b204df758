package org.limen.scenario;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.model.Progress;

public class AnalysesTest {
  /** Offers two analyses with one id. */
  public static final class Rivals implements AnalysisProvider {
    @Override
    public List<Analysis> analyses() {
      return List.of(new Named("First") {}, new Named("Second") {});
    }
  }

  private abstract static class Named implements Analysis {
    private final String title;

    Named(String title) {
      this.title = title;
    }

    @Override
    public String id() {
      return "rival";
    }

    @Override
    public String title() {
      return title;
    }

    @Override
    public String help() {
      return "";
    }

    @Override
    public List<String> examples() {
      return List.of();
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of();
    }

    @Override
    public void run(Request request, Sink sink, Progress progress) {
      sink.value("title", title);
    }
  }

  @Test
  void anAnalysisWhoseIdIsTakenIsNamedOnce(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(AnalysisProvider.class.getName()), Rivals.class.getName());
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Analyses analyses = Analyses.load(loader, loader);
      assertEquals("First", analyses.find("rival").orElseThrow().title());
      assertEquals(1, analyses.problems().size(), analyses.problems().toString());
      assertTrue(analyses.problems().getFirst().contains("\"Second\""));
    }
  }
}
