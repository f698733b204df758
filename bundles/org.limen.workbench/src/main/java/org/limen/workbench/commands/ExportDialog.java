package org.limen.workbench.commands;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.limen.analyses.exchange.ScenarioExport;
import org.limen.exchange.Export;
import org.limen.exchange.format.ExportFormat;
import org.limen.scenario.file.Variant;
import org.limen.scenario.run.Study;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Studies;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.FormDialog;
import org.limen.workbench.widgets.Picker;

/** Writes a scenario's model and values in another language. */
final class ExportDialog extends FormDialog {
  private final SessionTab tab;
  private final Study study;
  private ExportFormat format = ExportFormat.SBML;
  private String variant;

  ExportDialog(SessionTab tab) {
    super(
        Tabs.shell(),
        "Export Model",
        "Writes the model with this scenario's values. A script repeats its time series.",
        "Export…");
    this.tab = tab;
    study = Studies.of(tab.session());
    variant = study.scenario().label();
  }

  @Override
  protected void fill(Composite body) {
    Composite formats = Controls.grid(body, 1);
    for (ExportFormat each : ExportFormat.values()) {
      var radio = new Button(formats, SWT.RADIO);
      radio.setText(each.label());
      radio.setSelection(each == format);
      radio.addListener(SWT.Selection, event -> format = radio.getSelection() ? each : format);
    }
    if (!study.scenario().variants().isEmpty()) {
      Composite grid = Controls.grid(body, 2);
      Controls.label(grid, "Values of");
      var picker = new Picker(grid, "Values of", name -> variant = name);
      Controls.wide(picker.control());
      picker.show(
          Stream.concat(Stream.of(variant), study.scenario().variants().stream().map(Variant::name))
              .toList(),
          variant);
    }
  }

  @Override
  protected void act() {
    var type = new FileType(format.label(), format.extension());
    Path suggested =
        Opening.startFolder()
            .resolve(tab.session().buffer().origin().stem() + "." + format.extension());
    Path file =
        Chooser.current()
            .save(getShell(), "Export Model", type, suggested)
            .orElseThrow(CancellationException::new);
    Target target = Target.of("", file, Inputs.of(study), Desk.get().catalog());
    Export export =
        Dialogs.waitFor(
            "Exporting",
            progress ->
                format.write(
                    ScenarioExport.subject(
                        study.title(),
                        study.scenario(),
                        study.model().orElseThrow(),
                        Optional.of(variant),
                        Map.of()),
                    progress));
    Optional<String> backup = target.save(export.text());
    if (!export.notes().isEmpty()) {
      Dialogs.read(getShell(), "Notes on the Export", String.join("\n\n", export.notes()));
    }
    tab.flash("Exported as " + file + backup.map(note -> "\n" + note).orElse(""));
  }
}
