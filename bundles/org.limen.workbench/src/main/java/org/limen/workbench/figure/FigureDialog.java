package org.limen.workbench.figure;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.ImageTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.limen.chart.draw.Drawing;
import org.limen.chart.export.ImageFormat;
import org.limen.chart.export.Plate;
import org.limen.chart.layout.Page.Use;
import org.limen.chart.swt.FigureViewer;
import org.limen.model.InputException;
import org.limen.scenario.file.LookSettings;
import org.limen.scenario.file.SavedFigure;
import org.limen.scenario.save.Inputs;
import org.limen.scenario.save.Target;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Studies;
import org.limen.workbench.session.Track;
import org.limen.workbench.session.Wording;
import org.limen.workbench.widgets.Chooser;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FileType;
import org.limen.workbench.widgets.Page;

/** Prepares a figure for a journal beside its preview, and keeps the choices in the scenario. */
public final class FigureDialog extends Dialog {
  private static final String TITLE = "Figure for a Journal";
  private static final int FORM_WIDTH = 370;
  private static final int COPY = IDialogConstants.CLIENT_ID;
  private static final int FIRST_FORMAT = COPY + 1;

  private final Session session;
  private final FigureDraft draft;
  private Preview preview;

  private FigureDialog(Shell parent, Session session, FigureDraft draft) {
    super(parent);
    this.session = session;
    this.draft = draft;
  }

  /** Opens it on the chart that a viewer shows of one of a session's analyses. */
  public static void open(Session session, Track track, FigureViewer viewer) {
    viewer
        .figure()
        .map(figure -> new FigureDraft(session, track, figure, viewer.scene(), viewer.view()))
        .ifPresent(draft -> new FigureDialog(viewer.getShell(), session, draft).open());
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(TITLE);
  }

  @Override
  protected Point getInitialSize() {
    Point window = getParentShell().getSize();
    return new Point(Math.max(2 * FORM_WIDTH, window.x * 9 / 10), window.y * 9 / 10);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = Controls.filling(Controls.grid(parent, 2));
    Page form = new Page(area);
    GridDataFactory.fillDefaults().grab(false, true).hint(FORM_WIDTH, 40).applyTo(form);
    Composite right = Controls.filling(Controls.grid(area, 1));
    GridLayoutFactory.fillDefaults().extendedMargins(0, 14, 14, 0).applyTo(right);
    preview = new Preview(right);
    Controls.showText(Controls.note(right, ""), limits());
    new LookForm(form.body(), draft, session.notation(), this::redraw);
    redraw();
    return area;
  }

  private String limits() {
    if (session.isBareModel()) {
      return "A model alone has no place for these choices. Make a scenario of it to keep them.";
    }
    boolean borrowed =
        !session.tracks().pins().isEmpty()
            || session.desk().sessions().stream().anyMatch(session::overlays);
    return borrowed
        ? "Pins and other tabs are no part of the scenario, so commands draw the figure without them."
        : "";
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, COPY, "Copy", false);
    for (ImageFormat format : List.of(ImageFormat.PDF, ImageFormat.SVG, ImageFormat.PNG)) {
      createButton(parent, FIRST_FORMAT + format.ordinal(), "Save " + format + "…", false);
    }
    createButton(parent, CANCEL, "Cancel", false);
    createButton(parent, OK, "Done", false);
  }

  /** Whatever takes the figure out of the dialog also keeps its choices. */
  @Override
  protected void buttonPressed(int id) {
    if (id == CANCEL) {
      super.buttonPressed(id);
      return;
    }
    try {
      Plate plate = draft.plate();
      Drawing drawing = Dialogs.waitFor("Drawing the figure", progress -> plate.drawing(Use.FILE));
      keep();
      switch (id) {
        case OK -> super.buttonPressed(id);
        case COPY -> copy(drawing);
        default -> save(drawing, ImageFormat.values()[id - FIRST_FORMAT]);
      }
    } catch (InputException e) {
      preview.say(inForm(e));
    } catch (CancellationException e) {
      redraw();
    }
  }

  private void redraw() {
    try {
      preview.show(draft.plate());
    } catch (InputException e) {
      preview.refuse(inForm(e));
    }
  }

  private static String inForm(InputException fault) {
    return Wording.inForm(fault.getMessage(), LookSettings.ALL);
  }

  private void keep() {
    SavedFigure figure = draft.saved();
    session.edit(editor -> editor.figure(draft.position(), figure));
    draft.keptAmong(session.scenario().figures().size());
  }

  private void copy(Drawing drawing) {
    ImageData picture = Dialogs.waitFor("Drawing the figure", progress -> Preview.picture(drawing));
    var clipboard = new Clipboard(getShell().getDisplay());
    clipboard.setContents(new Object[] {picture}, new Transfer[] {ImageTransfer.getInstance()});
    clipboard.dispose();
    preview.say("Copied, as an image of " + picture.width + " × " + picture.height + " dots.");
  }

  private void save(Drawing drawing, ImageFormat format) {
    String ending = format.name().toLowerCase(Locale.ROOT);
    Path folder =
        session.buffer().origin().path().isPresent()
            ? session.folder()
            : session.desk().myFiles().made();
    Path file =
        Chooser.current()
            .save(
                getShell(),
                TITLE,
                new FileType(format + " figures", ending),
                folder.resolve(MyFiles.safeStem(draft.name()) + "." + ending))
            .orElseThrow(CancellationException::new);
    Target target = Target.of("", file, Inputs.of(Studies.of(session)), session.desk().catalog());
    target.replace(
        Dialogs.waitFor("Drawing the figure", progress -> format.encode(List.of(drawing))));
    preview.say("Saved as " + file);
  }
}
