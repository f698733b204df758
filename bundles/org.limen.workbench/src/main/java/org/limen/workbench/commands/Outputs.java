package org.limen.workbench.commands;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Shell;
import org.limen.model.Progress;
import org.limen.report.Report;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.run.CommandText;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.Study;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.ModelState;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Studies;
import org.limen.workbench.session.Track;
import org.limen.workbench.widgets.Choice;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FileType;

/** What leaves the workbench from a tab: a command line, a report, an exported model. */
final class Outputs {
  private Outputs() {}

  /** Whether the scenario and its model are free of errors. */
  static boolean isSound(SessionTab tab) {
    ModelState state = tab.session().model().state();
    return tab.session().problems().isEmpty()
        && (state instanceof ModelState.Ready || state instanceof ModelState.None);
  }

  static void copyCommand(SessionTab tab) {
    Session session = tab.session();
    Track track = session.front().orElseThrow();
    Scenario scenario =
        session.isBareModel() ? Scenario.of(session.modelReference()) : session.scenario();
    track
        .analysis()
        .ifPresent(
            analysis -> {
              String lines =
                  track.jobs().stream()
                      .map(job -> CommandText.of(job, analysis, scenario, session.folder()))
                      .collect(Collectors.joining(System.lineSeparator()));
              Controls.copy(Tabs.shell(), lines);
              boolean unsaved =
                  session.isBareModel() ? tab.isDirty() : !session.model().unsaved().isEmpty();
              tab.flash(
                  "Copied: "
                      + Controls.clipped(lines, 200)
                      + (unsaved ? "\nSave first: the command reads the model's file." : ""));
            });
  }

  static void report(SessionTab tab) {
    Shell shell = Tabs.shell();
    Study study = Studies.of(tab.session());
    Function<Progress, ScenarioResult> results = Studies.results(tab.session(), study);
    Path suggested = Opening.startFolder().resolve(Report.stem(study) + ".html");
    Chooser.current()
        .save(shell, "Save Report", FileType.HTML, suggested)
        .ifPresent(
            file ->
                Dialogs.attempt(
                    shell,
                    "Cannot save the report",
                    () -> {
                      Target target = Target.of("", file, Inputs.of(study), Desk.get().catalog());
                      Dialogs.waitFor(
                          "Running the analyses and writing the report",
                          progress -> {
                            new Report(study, results.apply(progress)).write(target.file());
                            return file;
                          });
                      tab.flash(
                          "The report is saved as " + file,
                          new Choice("Open it", () -> Program.launch(file.toString())));
                    }));
  }
}
