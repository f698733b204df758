package org.limen.workbench.widgets;

import java.util.concurrent.CancellationException;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.Text;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;

/** A dialog with a sentence at the top, some controls, and a line for what is wrong with them. */
public abstract class FormDialog extends Dialog {
  private static final int WIDTH = 560;

  private final String title;
  private final String introduction;
  private final String action;
  private Label fault;

  /**
   * Describes the dialog.
   *
   * @param action the words on the default button; with none, there is only Close
   */
  protected FormDialog(Shell parent, String title, String introduction, String action) {
    super(parent);
    this.title = title;
    this.introduction = introduction;
    this.action = action;
  }

  /** Adds the controls to a grid of one column. */
  protected abstract void fill(Composite body);

  /** Does what the dialog is for. An {@link InputException} is shown, and the dialog stays open. */
  protected void act() {
    // A dialog that only shows something has nothing to do.
  }

  /** A list with columns, which takes the spare room. */
  protected static Table list(Composite body, int style, String name, int... widths) {
    var table = Controls.named(new Table(body, SWT.BORDER | SWT.FULL_SELECTION | style), name);
    GridDataFactory.fillDefaults().grab(true, true).hint(40, 210).applyTo(table);
    for (int width : widths) {
      new TableColumn(table, SWT.LEFT).setWidth(width);
    }
    return table;
  }

  /** A label and a text box, in a grid of two columns or more. */
  protected static Text text(Composite grid, String label, String value) {
    Controls.label(grid, label);
    Text text = Controls.named(Controls.wide(new Text(grid, SWT.BORDER)), label);
    text.setText(value);
    return text;
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(title);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    var body = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(18, 16).spacing(8, 12).applyTo(body);
    GridDataFactory.fillDefaults().grab(true, true).hint(WIDTH, SWT.DEFAULT).applyTo(body);
    Controls.showText(Controls.paragraph(body, ""), introduction);
    fill(body);
    fault = Controls.fault(body);
    return body;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, CANCEL, action.isEmpty() ? "Close" : "Cancel", action.isEmpty());
    if (!action.isEmpty()) {
      createButton(parent, OK, action, true);
    }
  }

  @Override
  protected void okPressed() {
    try {
      act();
      super.okPressed();
    } catch (InputException | AnalysisException e) {
      Controls.showText(fault, Controls.clipped(e.getMessage(), 700));
      getShell().setSize(getShell().computeSize(SWT.DEFAULT, SWT.DEFAULT, true));
    } catch (CancellationException e) {
      Controls.showText(fault, "");
    }
  }
}
