package org.limen.report;

import static org.limen.report.Html.tag;

import java.util.ArrayList;
import java.util.List;
import org.limen.scenario.Finding;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.Study;

/** Many reports on one page, under an index. Only their markup is kept, so results can be freed. */
public final class Gallery {
  private final String title;
  private final List<List<Html>> index = new ArrayList<>();
  private final List<Html> articles = new ArrayList<>();

  public Gallery(String title) {
    this.title = title;
  }

  public void add(Report report) {
    ScenarioResult result = report.result();
    String headline =
        result.verdict(report.study().scenario().label()).findings().stream()
            .findFirst()
            .map(Finding::text)
            .orElse("");
    add(
        report.study().title(),
        Report.stem(report.study()),
        Html.join(
            Html.text(headline + " "),
            result.failures().isEmpty() ? Html.NONE : tag("mark", "An analysis gave no result.")),
        Html.join(
            Html.ifAny("p.lead", report.study().scenario().description()),
            report.findings("h3"),
            Html.folded("Model, values and how to repeat the run", report.background("h3"))));
  }

  /** Lists an example that was not run for want of a download, which its description explains. */
  public void addWaiting(Study study, String file) {
    String outcome = "Not run: it is waiting for the file " + file + ".";
    add(
        study.title(),
        Report.stem(study),
        Html.text(outcome),
        Html.join(Html.ifAny("p.lead", study.scenario().description()), tag("p.warning", outcome)));
  }

  /** Lists a scenario that could not be opened. */
  public void addFailure(String name, String message) {
    add(name, name, tag("mark", "It could not be opened."), tag("p.warning", message));
  }

  private void add(String heading, String name, Html outcome, Html content) {
    String id = "scenario-" + (articles.size() + 1);
    index.add(
        List.of(
            tag("td", tag("a", heading).with("href", "#" + id), tag("div.note", name)),
            tag("td", outcome)));
    Html back = tag("a.save", "Index").with("href", "#top");
    articles.add(tag("article", tag("h2", Html.text(heading + " "), back), content).with("id", id));
  }

  /** The whole page. */
  public String html() {
    Html contents =
        tag("nav", Html.table(List.of(tag("th", "Scenario"), tag("th", "Verdict")), index));
    return Document.of(
        title, Html.join(tag("header", tag("h1", title)), contents, Html.join(articles)));
  }
}
