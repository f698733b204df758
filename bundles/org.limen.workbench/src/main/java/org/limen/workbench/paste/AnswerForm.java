package org.limen.workbench.paste;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.limen.chart.text.Notation;
import org.limen.exchange.printed.Answers;
import org.limen.exchange.printed.Question;
import org.limen.exchange.printed.Reading;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Fonts;
import org.limen.workbench.widgets.Page;

/** All that a reading leaves to the user: its questions, its values and its two lists of names. */
final class AnswerForm {
  private static final int MOST_ROWS = 120;
  private static final int FIELD_WIDTH = 90;

  private final Runnable changed;
  private final Map<String, Integer> choices = new HashMap<>();
  private final Map<String, String> values = new HashMap<>();
  private final Composite questions;
  private final Composite blanks;
  private final Label notes;
  private final Text infectedField;
  private final Text controlsField;
  private List<String> shownQuestions = List.of();
  private List<Reading.Blank> shownBlanks = List.of();
  private Optional<String> infected = Optional.empty();
  private Optional<String> controls = Optional.empty();
  private boolean suggesting;

  /** Takes the two pages that it fills. */
  AnswerForm(Composite left, Composite right, Runnable changed) {
    this.changed = changed;
    heading(left, "To check");
    Composite lists = Controls.grid(left, 2);
    infectedField = list(lists, "Infected", text -> infected = Optional.of(text));
    controlsField = list(lists, "Controls", text -> controls = Optional.of(text));
    questions = Controls.grid(left, 1);
    notes = Controls.note(left, "");
    heading(right, "Values still needed");
    blanks = Controls.grid(right, 3);
  }

  Answers answers() {
    return new Answers(choices, values, infected, controls);
  }

  /** Rebuilds only what has changed, so that the field being typed in stays. */
  void show(Reading reading) {
    List<String> ids = reading.questions().stream().map(Question::id).toList();
    if (!ids.equals(shownQuestions)) {
      shownQuestions = ids;
      Controls.disposeChildren(questions);
      reading.questions().stream().limit(MOST_ROWS).forEach(this::ask);
    }
    if (!reading.blanks().equals(shownBlanks) || blanks.getChildren().length == 0) {
      shownBlanks = reading.blanks();
      Controls.disposeChildren(blanks);
      Notation notation =
          Notation.of(shownBlanks.stream().map(blank -> blank.name().replace("(0)", "")).toList());
      shownBlanks.stream().limit(MOST_ROWS).forEach(blank -> field(blank, notation));
      if (shownBlanks.isEmpty()) {
        Controls.spanning(Controls.note(blanks, "The text gives them all."), 3);
      }
    }
    suggesting = true;
    if (infected.isEmpty()) {
      infectedField.setText(String.join(", ", reading.infected()));
    }
    if (controls.isEmpty()) {
      controlsField.setText(String.join(", ", reading.controls()));
    }
    suggesting = false;
    Controls.showText(notes, String.join("\n", reading.notes()));
    Page.reflow(questions);
    Page.reflow(blanks);
  }

  private void ask(Question question) {
    Controls.paragraph(questions, question.text());
    Combo options =
        Controls.named(Controls.wide(new Combo(questions, SWT.READ_ONLY)), question.text());
    options.setItems(question.options().toArray(String[]::new));
    options.select(question.chosen());
    options.addListener(
        SWT.Selection,
        event -> {
          choices.put(question.id(), options.getSelectionIndex());
          changed.run();
        });
  }

  private void field(Reading.Blank blank, Notation notation) {
    Controls.label(blanks, blank.name());
    Text field = Controls.named(new Text(blanks, SWT.BORDER), blank.name());
    GridDataFactory.swtDefaults().hint(FIELD_WIDTH, SWT.DEFAULT).applyTo(field);
    field.setMessage(blank.isStart() ? "0" : "later");
    field.setText(values.getOrDefault(blank.name(), ""));
    field.addListener(
        SWT.Modify,
        event -> {
          values.put(blank.name(), field.getText());
          changed.run();
        });
    field.addListener(SWT.FocusIn, event -> Page.reveal(field));
    Controls.note(blanks, notation.unstyled(blank.hint()));
  }

  private Text list(Composite grid, String label, Consumer<String> typed) {
    Controls.label(grid, label);
    Text field = Controls.named(Controls.wide(new Text(grid, SWT.BORDER)), label);
    field.addListener(
        SWT.Modify,
        event -> {
          if (!suggesting) {
            typed.accept(field.getText());
            changed.run();
          }
        });
    return field;
  }

  private static void heading(Composite parent, String text) {
    Controls.label(parent, text).setFont(Fonts.bold());
  }
}
