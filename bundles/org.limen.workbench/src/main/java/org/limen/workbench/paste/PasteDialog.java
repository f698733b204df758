package org.limen.workbench.paste;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.limen.editor.typeset.EquationsPane;
import org.limen.exchange.printed.Answers;
import org.limen.exchange.printed.PrintedText;
import org.limen.exchange.printed.Reading;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.text.ModelParser;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.FormDialog;
import org.limen.workbench.widgets.Page;
import org.limen.workbench.widgets.Theme;

/** Shows a printed text beside its typeset reading, and asks for what the text leaves open. */
public final class PasteDialog extends FormDialog {
  private static final int PAUSE_MILLIS = 200;
  private static final int WIDEST = 1040;
  private static final int TALLEST = 620;

  private final String printed;
  private final Optional<String> suggestedName;
  private final BiConsumer<String, String> done;
  private final Runnable timer = this::read;
  private Text source;
  private Text name;
  private EquationsPane equations;
  private AnswerForm form;
  private Label problem;
  private int latest;

  /** A reading and its model, or why there is none. */
  private record Attempt(Optional<Reading> reading, Optional<Model> model, String problem) {
    static Attempt at(String text, Answers answers) {
      try {
        Reading reading = new PrintedText(text).read(answers);
        return new Attempt(Optional.of(reading), ModelParser.check(reading.text(), "").model(), "");
      } catch (InputException e) {
        return new Attempt(
            Optional.empty(), Optional.empty(), text.isBlank() ? "" : e.getMessage());
      }
    }
  }

  /**
   * Describes the dialog.
   *
   * @param suggestedName that of a new file, if the model is to have one
   * @param done takes the name and the model's text
   */
  PasteDialog(
      Shell parent,
      String printed,
      Optional<String> suggestedName,
      String action,
      BiConsumer<String, String> done) {
    super(
        parent,
        "Paste from a Paper",
        "Paste equations, pulses and a table of values from a PDF or from LaTeX. Check the typeset reading against the paper.",
        action);
    this.printed = printed;
    this.suggestedName = suggestedName;
    this.done = done;
  }

  /** For a new model, whose name and text go to {@code create}. */
  public static void forNewModel(
      Shell parent, String printed, String name, BiConsumer<String, String> create) {
    new PasteDialog(parent, printed, Optional.of(name), "Create", create).open();
  }

  @Override
  protected void fill(Composite body) {
    Rectangle screen = body.getMonitor().getClientArea();
    GridDataFactory.fillDefaults()
        .grab(true, true)
        .hint(Math.min(WIDEST, screen.width - 60), Math.min(TALLEST, screen.height - 140))
        .applyTo(body);
    var quarters = new Composite(body, SWT.NONE);
    GridLayoutFactory.fillDefaults()
        .numColumns(2)
        .equalWidth(true)
        .spacing(10, 10)
        .applyTo(quarters);
    GridDataFactory quarter = GridDataFactory.fillDefaults().grab(true, true).hint(100, 100);
    quarter.applyTo(quarters);
    source =
        Controls.named(
            new Text(quarters, SWT.BORDER | SWT.MULTI | SWT.V_SCROLL | SWT.H_SCROLL),
            "Printed text");
    source.setFont(Fonts.fixed());
    source.setText(printed);
    equations = Controls.named(new EquationsPane(quarters, SWT.BORDER), "Typeset equations");
    Theme.exempt(equations);
    equations.setDark(Theme.isDark());
    Page left = new Page(quarters);
    Page right = new Page(quarters);
    for (var each : quarters.getChildren()) {
      quarter.applyTo(each);
    }
    form = new AnswerForm(left.body(), right.body(), this::schedule);
    problem = Controls.fault(body);
    suggestedName.ifPresent(suggested -> name = text(Controls.grid(body, 2), "Name", suggested));
    source.addListener(SWT.Modify, event -> schedule());
    body.addDisposeListener(event -> event.display.timerExec(-1, timer));
    read();
  }

  @Override
  protected void act() {
    String text = source.getText();
    Answers answers = form.answers();
    Controls.showText(problem, "");
    Reading reading =
        Dialogs.waitFor("Reading the equations", progress -> new PrintedText(text).read(answers));
    done.accept(name == null ? "" : name.getText(), reading.text());
  }

  private void schedule() {
    source.getDisplay().timerExec(PAUSE_MILLIS, timer);
  }

  private void read() {
    int turn = ++latest;
    String text = source.getText();
    Answers answers = form.answers();
    Desk.get()
        .background()
        .compute(
            () -> Attempt.at(text, answers),
            attempt -> {
              if (turn == latest && !source.isDisposed()) {
                equations.show(attempt.model());
                attempt.reading().ifPresent(form::show);
                Controls.showText(problem, Controls.clipped(attempt.problem(), 400));
                problem.getParent().layout();
              }
            });
  }
}
