package org.limen.editor;

import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.limen.chart.swt.FlatButton;
import org.limen.model.text.Span;

/** Find and replace above the text. It matches case at first, since the names of a model do. */
final class FindBar extends Composite {
  private static final String NAME_LETTER = "[\\p{L}\\p{N}_]";

  private final SourceViewer viewer;
  private final Text query;
  private final Text replacement;
  private final Label count;
  private final FlatButton matchCase;
  private final FlatButton wholeWord;

  FindBar(Composite parent, SourceViewer viewer) {
    super(parent, SWT.NONE);
    this.viewer = viewer;
    GridDataFactory.fillDefaults().grab(true, false).exclude(true).applyTo(this);
    GridLayoutFactory.fillDefaults().numColumns(6).margins(6, 4).spacing(2, 3).applyTo(this);
    setVisible(false);
    query = field("Find");
    matchCase = option("Aa", "Match case");
    wholeWord = option("Word", "Whole names only");
    new FlatButton(this, "↑", "Previous (Shift+Enter)", () -> step(false));
    new FlatButton(this, "↓", "Next (Enter)", () -> step(true));
    new FlatButton(this, "✕", "Close (Esc)", this::close);
    replacement = field("Replace with");
    FlatButton one = new FlatButton(this, "Replace", "Replace this match (Enter)", this::replace);
    GridDataFactory.swtDefaults().span(2, 1).applyTo(one);
    new FlatButton(this, "All", "Replace all matches", this::replaceAll);
    count = new Label(this, SWT.RIGHT);
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .align(SWT.FILL, SWT.CENTER)
        .hint(70, SWT.DEFAULT)
        .applyTo(count);
    matchCase.setSelected(true);
    query.addModifyListener(event -> selectFrom(viewer.getSelectedRange().x));
    query.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.CR) {
            step((event.stateMask & SWT.SHIFT) == 0);
          }
        });
    replacement.addListener(SWT.DefaultSelection, event -> replace());
  }

  void open() {
    String selected = viewer.getTextWidget().getSelectionText();
    if (selected.lines().count() == 1) {
      query.setText(selected.strip());
    }
    show(true);
    query.selectAll();
    query.setFocus();
  }

  private void close() {
    show(false);
    viewer.getTextWidget().setFocus();
  }

  private void show(boolean visible) {
    ((GridData) getLayoutData()).exclude = !visible;
    setVisible(visible);
    getParent().layout();
  }

  private Text field(String hint) {
    Text field = new Text(this, SWT.BORDER | SWT.SINGLE);
    field.setMessage(hint);
    GridDataFactory.fillDefaults().grab(true, false).hint(60, SWT.DEFAULT).applyTo(field);
    field.addTraverseListener(
        event -> {
          if (event.detail == SWT.TRAVERSE_ESCAPE) {
            event.doit = false;
            close();
          }
        });
    return field;
  }

  private FlatButton option(String text, String tip) {
    FlatButton button = new FlatButton(this, text, tip, () -> {});
    button.addListener(
        SWT.Selection,
        event -> {
          button.setSelected(!button.isSelected());
          selectFrom(viewer.getSelectedRange().x);
        });
    return button;
  }

  private List<Span> matches() {
    if (query.getText().isEmpty()) {
      return List.of();
    }
    String literal = Pattern.quote(query.getText());
    String regex =
        wholeWord.isSelected()
            ? "(?<!" + NAME_LETTER + ")" + literal + "(?!" + NAME_LETTER + ")"
            : literal;
    int flags = matchCase.isSelected() ? 0 : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    return Pattern.compile(regex, flags)
        .matcher(viewer.getDocument().get())
        .results()
        .map(match -> new Span(match.start(), match.end()))
        .toList();
  }

  private void step(boolean forward) {
    Point selection = viewer.getSelectedRange();
    if (forward) {
      selectFrom(selection.x + selection.y);
    } else {
      List<Span> matches = matches();
      select(matches, countBefore(matches, selection.x) - 1);
    }
  }

  private void selectFrom(int offset) {
    List<Span> matches = matches();
    select(matches, countBefore(matches, offset));
  }

  private static int countBefore(List<Span> matches, int offset) {
    return (int) matches.stream().filter(match -> match.start() < offset).count();
  }

  private void select(List<Span> matches, int index) {
    if (matches.isEmpty()) {
      count.setText(query.getText().isEmpty() ? "" : "None");
      viewer.setSelectedRange(viewer.getSelectedRange().x, 0);
      return;
    }
    int wrapped = Math.floorMod(index, matches.size());
    Span match = matches.get(wrapped);
    viewer.setSelectedRange(match.start(), match.length());
    viewer.revealRange(match.start(), match.length());
    count.setText(wrapped + 1 + " of " + matches.size());
  }

  private void replace() {
    Point selection = viewer.getSelectedRange();
    int next = selection.x;
    if (matches().contains(new Span(selection.x, selection.x + selection.y))) {
      Edits.replace(viewer, selection.x, selection.y, replacement.getText());
      next += replacement.getText().length();
    }
    selectFrom(next);
  }

  private void replaceAll() {
    List<Span> matches = viewer.isEditable() ? matches() : List.of();
    Edits.replaceAll(viewer, matches, replacement.getText());
    count.setText(matches.size() + " done");
  }
}
