package org.limen.analyses;

import java.nio.file.Path;
import java.util.ServiceLoader;
import org.limen.model.TextFiles;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;
import org.limen.scenario.Analysis;
import org.limen.scenario.AnalysisProvider;
import org.limen.scenario.Finding;
import org.limen.scenario.Result;

/** What the tests of several analyses share. */
public final class Fixtures {
  private Fixtures() {}

  /** A model that comes with Limen, at its own values. */
  public static Values shipped(String bundle, String name) {
    Path file = Path.of("..", "org.limen.models." + bundle, "models", name + ".model");
    return Values.of(ModelParser.parse(TextFiles.read(file), name));
  }

  /** Every finding of a result, as one text. */
  public static String said(Result result) {
    return String.join(" ", result.findings().stream().map(Finding::text).toList());
  }

  /** An analysis by the name of its command. */
  public static Analysis analysis(String id) {
    return ServiceLoader.load(AnalysisProvider.class).stream()
        .flatMap(provider -> provider.get().analyses().stream())
        .filter(analysis -> analysis.id().equals(id))
        .findFirst()
        .orElseThrow();
  }
}
