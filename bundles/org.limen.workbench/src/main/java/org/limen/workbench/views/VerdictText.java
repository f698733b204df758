package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.Comparator;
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
import org.limen.workbench.views.Prose.Face;
import org.limen.workbench.views.Prose.Paragraph;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Theme.Ink;

/** The words of a session's verdict, paragraph by paragraph. */
final class VerdictText {
  private static final int LONGEST_FAILURE = 240;

  private VerdictText() {}

  static List<Paragraph> of(Optional<Session> active) {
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
      default -> question(session).orElseGet(() -> ofResults(session));
    };
  }

  /** What has to be chosen before a case file can be read. */
  static Optional<List<Paragraph>> question(Session session) {
    return session.tracks().trusted().outcomes().stream()
        .flatMap(outcome -> outcome.result().guesses().stream())
        .filter(guess -> guess.value().isEmpty())
        .findFirst()
        .map(
            open ->
                notice(
                    "The file needs a choice.",
                    Wording.opening(open.reason()) + " Choose under Case counts in the form.",
                    Ink.CAUTION));
  }

  private static List<Paragraph> notice(String headline, String detail, Ink ink) {
    return List.of(Paragraph.of(headline, Face.HEADLINE, ink), Paragraph.plain(detail));
  }

  private static List<Paragraph> ofResults(Session session) {
    ScenarioResult results = session.tracks().trusted();
    String label = session.scenario().label();
    Verdict verdict = results.verdict(label);
    List<Paragraph> all = new ArrayList<>();
    for (Finding finding : verdict.ranked(Finding.Rank.HEADLINE)) {
      all.add(
          Paragraph.of(
              finding.text(),
              all.isEmpty() ? Face.HEADLINE : Face.STRONG,
              Prose.inkOf(finding.tone())));
    }
    // What to do comes before the supporting facts, which may run past the foot of the view.
    all.addAll(byAnalysis(session, verdict, Finding.Rank.ADVICE, Ink.TEXT));
    all.addAll(failures(results, label));
    for (String variant : results.variants()) {
      if (!variant.equals(label)) {
        results
            .verdict(variant)
            .headline()
            .ifPresent(
                first ->
                    all.add(new Paragraph(variant + ": ", first.text(), Face.PLAIN, Ink.TEXT)));
      }
    }
    all.addAll(byAnalysis(session, verdict, Finding.Rank.DETAIL, Ink.MUTED));
    all.addAll(byAnalysis(session, verdict, Finding.Rank.CAVEAT, Ink.MUTED));
    if (verdict.headline().isEmpty() && session.tracks().all().stream().anyMatch(Track::isBusy)) {
      all.addFirst(Paragraph.of("Working…", Face.HEADLINE, Ink.MUTED));
    } else if (verdict.headline().isEmpty() && !waiting(session).isEmpty()) {
      all.addFirst(Paragraph.of("The answer needs a run.", Face.HEADLINE, Ink.MUTED));
    } else if (all.isEmpty() && session.isIdle()) {
      all.add(
          Paragraph.of("No analysis that gives a verdict is switched on.", Face.PLAIN, Ink.MUTED));
    }
    return all;
  }

  private static List<Paragraph> failures(ScenarioResult results, String label) {
    List<Paragraph> lines = new ArrayList<>();
    for (StepResult step : results.steps()) {
      step.outcomes().stream()
          .filter(outcome -> outcome.job().variant().equals(label))
          .flatMap(outcome -> outcome.failure().stream())
          .map(
              failure ->
                  Controls.clipped(
                      Wording.inForm(failure.message(), step.analysis()), LONGEST_FAILURE))
          .forEach(
              text -> lines.add(new Paragraph(step.title() + ": ", text, Face.PLAIN, Ink.BAD)));
    }
    return lines;
  }

  /** The slow analyses that the verdict leaves out until they are run. */
  static List<Track> waiting(Session session) {
    return session.tracks().all().stream()
        .filter(track -> track.canRun() && track.status() != Track.Status.RUNNING)
        .toList();
  }

  /** A paragraph for each analysis. Those with a headline come first, since these support it. */
  private static List<Paragraph> byAnalysis(
      Session session, Verdict verdict, Finding.Rank rank, Ink ink) {
    List<Finding> untold = new ArrayList<>(verdict.ranked(rank));
    List<StepResult> steps = new ArrayList<>(session.tracks().trusted().steps());
    steps.sort(Comparator.comparing(step -> Verdict.of(ownFindings(step)).headline().isEmpty()));
    List<Paragraph> paragraphs = new ArrayList<>();
    for (StepResult step : steps) {
      List<Finding> own = ownFindings(step).stream().distinct().filter(untold::contains).toList();
      untold.removeAll(own);
      if (!own.isEmpty()) {
        String text = own.stream().map(Finding::text).collect(Collectors.joining(" "));
        paragraphs.add(Paragraph.of(Wording.inForm(text, step.analysis()), Face.PLAIN, ink));
      }
    }
    return paragraphs;
  }

  private static List<Finding> ownFindings(StepResult step) {
    return step.outcomes().stream()
        .limit(1)
        .flatMap(outcome -> outcome.result().findings().stream())
        .toList();
  }
}
