package org.limen.report;

import static org.limen.report.Html.tag;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.limen.model.AtomicFiles;
import org.limen.scenario.print.Plates;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.Study;

/**
 * The report on one scenario: verdict, warnings, results, model, values, and how to repeat the run.
 */
public record Report(Study study, ScenarioResult result) {
  /** The whole page. */
  public String html() {
    Html header =
        tag(
            "header",
            tag("h1", study.title()),
            Html.ifAny("p.lead", study.scenario().description()));
    return Document.of(study.title(), Html.join(header, findings("h2"), background("h2")));
  }

  /** Saves the page, whole or not at all. */
  public void write(Path file) {
    AtomicFiles.write(file, html());
  }

  /** A name for a study's files, with no folder or extension, that is safe to type in any shell. */
  public static String stem(Study study) {
    String name =
        study.name().replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.\\p{Alpha}+$", "");
    String safe = name.replaceAll("[^\\p{L}\\p{N}_.]+", "-").replaceAll("^[-.]+|-$", "");
    return safe.isEmpty() ? "report" : safe;
  }

  Html findings(String heading) {

    ResultsSection results = new ResultsSection(Plates.of(study));
    List<Html> sections = new ArrayList<>();
    sections.add(section(heading, "Verdict", new VerdictSection(study, result).html()));

    result
        .steps()
        .forEach(step -> sections.add(section(heading, step.title(), results.html(step))));
    sections.add(section(heading, "Figures", results.joined(result.steps())));
    return Html.join(sections);
  }

  Html background(String heading) {
    List<Html> sections = new ArrayList<>();
    study
        .model()
        .ifPresent(
            model -> {
              sections.add(section(heading, "Model", new ModelSection(model).html()));
              sections.add(
                  section(
                      heading,
                      "Parameters and start values",
                      new ValuesSection(study, model, result).html()));
            });
    sections.add(section(heading, "Repeating this run", new RepeatSection(study, result).html()));
    return Html.join(sections);
  }

  private static Html section(String heading, String title, Html content) {
    return content.isEmpty()
        ? Html.NONE
        : tag("section", tag(heading, title), content, Html.text("\n"));
  }
}
