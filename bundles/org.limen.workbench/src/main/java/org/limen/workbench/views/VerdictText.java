package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.limen.scenario.Finding;
import org.limen.scenario.Verdict;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;
import org.limen.workbench.session.ModelState;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;
import org.limen.workbench.session.Wording;
import org.limen.workbench.widgets.Theme.Ink;

/** The words of a session's verdict, paragraph by paragraph. */
record VerdictText(List<Paragraph> paragraphs) {
  /** How a paragraph is set. */
  enum Weight {
    HEADLINE,
    STRONG,
    PLAIN
  }

  /** A run of words in one style, which a lead-in in bold may start. */
  record Paragraph(String lead, String text, Weight weight, Ink ink) {}

  static VerdictText of(Optional<Session> active) {
    if (active.isEmpty()) {
      return notice(
          "Nothing is open.",
          "Choose an example in the library, or a command in the File menu.",
          Ink.MUTED);
    }
    Session session = active.get();
    if (!session.problems().isEmpty()) {
      var first = session.problems().getFirst();
      return notice(
          "The scenario has an error.", "Line " + first.line() + ": " + first.message(), Ink.BAD);
    }
    return switch (session.model().state()) {
      case ModelState.Missing(String reason) -> notice("The model is missing.", reason, Ink.BAD);
      case ModelState.Faulty fault ->
          notice(
              fault.count() == 1
                  ? "The model has an error."
                  : "The model has " + fault.count() + " errors.",
              "Line " + fault.line() + ": " + fault.message(),
              Ink.BAD);
      default -> ofResults(session);
    };
  }

  private static VerdictText notice(String headline, String detail, Ink ink) {
    return new VerdictText(
        List.of(new Paragraph("", headline, Weight.HEADLINE, ink), plain("", detail, Ink.TEXT)));
  }

  private static VerdictText ofResults(Session session) {
    ScenarioResult results = session.tracks().trusted();
    String label = session.scenario().label();
    Verdict verdict = results.verdict(label);
    List<Paragraph> all = new ArrayList<>();
    verdict
        .headline()
        .ifPresent(
            first ->
                all.add(new Paragraph("", first.text(), Weight.HEADLINE, inkOf(first.tone()))));
    for (Finding finding : verdict.body()) {
      if (finding.rank() == Finding.Rank.HEADLINE) {
        all.add(new Paragraph("", finding.text(), Weight.STRONG, inkOf(finding.tone())));
      }
    }
    // What to do comes before the supporting facts, which may run past the foot of the view.
    all.add(joined(verdict, Finding.Rank.ADVICE, Ink.TEXT));
    all.addAll(failures(results, label));
    all.add(joined(verdict, Finding.Rank.DETAIL, Ink.TEXT));
    for (String variant : results.variants()) {
      if (!variant.equals(label)) {
        results
            .verdict(variant)
            .headline()
            .ifPresent(first -> all.add(plain(variant + ": ", first.text(), Ink.TEXT)));
      }
    }
    all.add(joined(verdict, Finding.Rank.CAVEAT, Ink.MUTED));
    all.removeIf(paragraph -> paragraph.text().isEmpty());
    all.addAll(pending(session, all.isEmpty()));
    return new VerdictText(all);
  }

  private static List<Paragraph> failures(ScenarioResult results, String label) {
    List<Paragraph> lines = new ArrayList<>();
    for (StepResult step : results.steps()) {
      step.outcomes().stream()
          .filter(outcome -> outcome.job().variant().equals(label))
          .flatMap(outcome -> outcome.failure().stream())
          .forEach(
              failure ->
                  lines.add(
                      plain(
                          step.title() + ": ",
                          Wording.inForm(failure.message(), step.analysis()),
                          Ink.BAD)));
    }
    return lines;
  }

  private static List<Paragraph> pending(Session session, boolean alone) {
    List<String> waiting =
        session.tracks().all().stream()
            .filter(
                track ->
                    track.status() == Track.Status.STALE || track.status() == Track.Status.NOT_RUN)
            .map(Track::title)
            .toList();
    if (!waiting.isEmpty()) {
      return List.of(
          plain("", "Not counted until it is run: " + String.join(", ", waiting) + ".", Ink.MUTED));
    }
    String reason =
        session.isIdle() ? "No analysis that gives a verdict is switched on." : "Working…";
    return alone ? List.of(plain("", reason, Ink.MUTED)) : List.of();
  }

  private static Paragraph joined(Verdict verdict, Finding.Rank rank, Ink ink) {
    return plain(
        "", verdict.ranked(rank).stream().map(Finding::text).collect(Collectors.joining(" ")), ink);
  }

  private static Paragraph plain(String lead, String text, Ink ink) {
    return new Paragraph(lead, text, Weight.PLAIN, ink);
  }

  private static Ink inkOf(Finding.Tone tone) {
    return switch (tone) {
      case GOOD -> Ink.GOOD;
      case BAD -> Ink.BAD;
      case MIXED -> Ink.CAUTION;
      case NEUTRAL -> Ink.TEXT;
    };
  }
}
