package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.limen.scenario.print.Briefing;
import org.limen.workbench.session.ModelState;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;
import org.limen.workbench.session.Wording;
import org.limen.workbench.views.Prose.Face;
import org.limen.workbench.views.Prose.Paragraph;
import org.limen.workbench.widgets.Theme.Ink;

/** The words of a session's verdict, paragraph by paragraph. */
final class VerdictText {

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
    List<Briefing.Line> lines =
        new Briefing(
                session.tracks().trusted(),
                session.scenario().label(),
                session.notation(),
                session.model().warnings(),
                Wording::inForm)
            .lines();
    List<Paragraph> all = new ArrayList<>(lines.stream().map(VerdictText::paragraph).toList());
    boolean answered = !lines.isEmpty() && lines.getFirst().role() == Briefing.Role.HEADLINE;
    if (!answered && session.tracks().all().stream().anyMatch(Track::isBusy)) {
      all.addFirst(Paragraph.of("Working…", Face.HEADLINE, Ink.MUTED));
    } else if (!answered && !waiting(session).isEmpty()) {
      all.addFirst(Paragraph.of("The answer needs a run.", Face.HEADLINE, Ink.MUTED));
    } else if (all.isEmpty() && session.isIdle()) {
      all.add(
          Paragraph.of("No analysis that gives a verdict is switched on.", Face.PLAIN, Ink.MUTED));
    }
    return all;
  }

  private static Paragraph paragraph(Briefing.Line line) {
    String lead = line.lead().isEmpty() ? "" : line.lead() + ": ";
    return switch (line.role()) {
      case HEADLINE -> Paragraph.of(line.text(), Face.HEADLINE, Prose.inkOf(line.tone()));
      case FAILURE, WARNING ->
          new Paragraph(lead, line.text(), Face.PLAIN, Prose.inkOf(line.tone()));
      case ADVICE, CASES, ANSWER -> new Paragraph(lead, line.text(), Face.PLAIN, Ink.TEXT);
      case HEADING -> Paragraph.of(line.text(), Face.SECTION, Ink.TEXT);
      case DETAIL, CAVEAT -> new Paragraph(lead, line.text(), Face.PLAIN, Ink.MUTED);
    };
  }

  /** The slow analyses that the verdict leaves out until they are run. */
  static List<Track> waiting(Session session) {
    return session.tracks().all().stream()
        .filter(track -> track.canRun() && track.status() != Track.Status.RUNNING)
        .toList();
  }
}
