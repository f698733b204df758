package org.limen.editor;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.CursorLinePainter;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.source.CompositeRuler;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;
import org.eclipse.jface.text.source.LineNumberRulerColumn;
import org.eclipse.jface.text.source.MatchingCharacterPainter;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.limen.chart.draw.Theme;
import org.limen.model.text.Diagnostic;
import org.limen.model.text.Highlight;

/**
 * What the editors share: line numbers, colours, underlined problems with their fixes, find and
 * replace, and undo on the document's own history.
 */
public abstract sealed class SourceEditor extends Composite
    permits ModelEditor, ScenarioSourceEditor {
  /** Keeps the last line clear of a scroll bar that floats over the text. */
  private static final int BOTTOM_MARGIN = 8;

  /** Holds the text's row, and may take a pane below it. */
  final SashForm rows;

  /** Holds the text, and may take a pane beside it. */
  final SashForm columns;

  /** The bottom line, which may take buttons. */
  final Composite footer;

  private final SourceViewer viewer;
  private final LineNumberRulerColumn lineNumbers = new LineNumberRulerColumn();
  private final CursorLinePainter cursorLine;
  private final MatchingCharacterPainter brackets;
  private final FindBar findBar;
  private final ProblemBar problemBar;
  private final Map<Integer, Runnable> shortcuts = new HashMap<>();
  private Colors colors = new Colors(Theme.LIGHT);
  private List<Highlight> highlights = List.of();
  private List<Problem> problems = List.of();
  private boolean problemsCurrent = true;

  SourceEditor(Composite parent, IDocument document) {
    super(parent, SWT.NONE);
    Colors.keepFromStyling(this);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
    rows = new SashForm(this, SWT.VERTICAL);
    GridDataFactory.fillDefaults().grab(true, true).hint(200, 100).applyTo(rows);
    columns = new SashForm(rows, SWT.HORIZONTAL);
    CompositeRuler ruler = new CompositeRuler();
    ruler.addDecorator(0, lineNumbers);
    viewer = new SourceViewer(columns, ruler, SWT.MULTI | SWT.H_SCROLL | SWT.V_SCROLL);

    StyledText text = viewer.getTextWidget();
    text.setFont(JFaceResources.getTextFont());
    text.setMargins(8, 0, 4, BOTTOM_MARGIN);
    text.setAlwaysShowScrollBars(false);
    lineNumbers.setFont(JFaceResources.getTextFont());
    cursorLine = new CursorLinePainter(viewer);
    brackets =
        new MatchingCharacterPainter(viewer, new DefaultCharacterPairMatcher("()[]".toCharArray()));
    findBar = new FindBar(this, viewer);
    findBar.moveAbove(rows);
    footer = new Composite(this, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(footer);
    GridLayoutFactory.fillDefaults().numColumns(4).margins(4, 3).spacing(2, 0).applyTo(footer);
    problemBar = new ProblemBar(footer, this);
    listen(document, text);
  }

  private void listen(IDocument document, StyledText text) {
    IDocumentListener listener =
        new IDocumentListener() {
          @Override
          public void documentAboutToBeChanged(DocumentEvent event) {
            problemsCurrent = false;
          }

          @Override
          public void documentChanged(DocumentEvent event) {
            textChanged();
          }
        };
    document.addDocumentListener(listener);
    addDisposeListener(event -> document.removeDocumentListener(listener));
    text.addCaretListener(event -> problemBar.follow(event.caretOffset));
    shortcut(SWT.MOD1 | 'f', this::openFind);
    shortcut(SWT.MOD1 | 'h', this::openFind);
    shortcut(SWT.MOD1 | '/', () -> Edits.toggleComment(viewer));
    shortcut(SWT.MOD1 | '1', () -> fixesAtCaret().stream().findFirst().ifPresent(this::apply));
    shortcut(SWT.F8, this::nextProblem);
    viewer.prependVerifyKeyListener(
        event -> {
          Runnable action = shortcuts.get(event.stateMask & SWT.MODIFIER_MASK | event.keyCode);
          if (action != null) {
            event.doit = false;
            action.run();
          }
        });
    Menu menu = new Menu(text);
    menu.addListener(SWT.Show, event -> new EditorMenu(menu, this).fill());
    text.setMenu(menu);
  }

  /** Called after each edit, while the document is still telling its listeners. */
  abstract void textChanged();

  /** What mends many problems at once, by its label. */
  SequencedMap<String, Runnable> wholeTextFixes() {
    return new LinkedHashMap<>();
  }

  public SourceViewer viewer() {
    return viewer;
  }

  /** The problems that are underlined now. */
  public List<Problem> problems() {
    return problems;
  }

  public void setDark(boolean dark) {
    colors = new Colors(dark ? Theme.DARK : Theme.LIGHT);
    colors.applyTo(this);
    rows.setBackground(colors.shade(0.12));
    columns.setBackground(colors.shade(0.12));
    setBackground(colors.shade(0.12));
    lineNumbers.setBackground(colors.paper());
    lineNumbers.setForeground(colors.shade(0.45));
    lineNumbers.redraw();
    viewer.getTextWidget().setSelectionBackground(colors.selection());
    viewer.getTextWidget().setSelectionForeground(colors.ink());
    cursorLine.setHighlightColor(colors.shade(0.045));
    brackets.setColor(colors.shade(0.5));
    viewer.addPainter(cursorLine);
    viewer.addPainter(brackets);
    present();
  }

  /** Puts the caret at a line and a column, both counted from 1, and scrolls there. */
  public void reveal(int line, int column) {
    StyledText text = viewer.getTextWidget();
    int index = Math.clamp(line - 1L, 0, text.getLineCount() - 1);
    select(
        text.getOffsetAtLine(index) + Math.clamp(column - 1L, 0, text.getLine(index).length()), 0);
  }

  public void openFind() {
    findBar.open();
  }

  @Override
  public boolean setFocus() {
    // SWT also looks for a new focus while it is disposing of this editor.
    StyledText text = viewer.getTextWidget();
    return text != null && text.setFocus();
  }

  /** A longer message takes room from the text, which must not hide the line being typed. */
  final void layoutKeepingCaret() {
    StyledText text = viewer.getTextWidget();
    int line = text.getLineAtOffset(caret());
    int top = text.getLinePixel(line);
    boolean inView = top >= 0 && top < text.getClientArea().height;
    layout(true, true);
    int hidden = top + text.getLineHeight() + BOTTOM_MARGIN - text.getClientArea().height;
    if (inView && hidden > 0) {
      text.setTopPixel(text.getTopPixel() + hidden);
    }
  }

  final Colors colors() {
    return colors;
  }

  final void shortcut(int keys, Runnable action) {
    shortcuts.put(keys, action);
  }

  final int caret() {
    return viewer.getSelectedRange().x;
  }

  final void select(int offset, int length) {
    int size = viewer.getDocument().getLength();
    int start = Math.min(offset, size);
    viewer.setSelectedRange(start, Math.min(length, size - start));
    viewer.revealRange(start, Math.min(length, size - start));
    setFocus();
  }

  /** The text of the hover at an offset. */
  public Optional<String> describe(int offset) {
    return problems.stream()
        .filter(problem -> problemsCurrent && problem.touches(offset))
        .map(Problem::message)
        .reduce((a, b) -> a + "\n" + b);
  }

  final List<Diagnostic.Fix> fixesAtCaret() {
    StyledText text = viewer.getTextWidget();
    List<Problem> onLine =
        problems.stream()
            .filter(
                problem -> problemsCurrent && lineOf(problem) == text.getLineAtOffset(caret()) + 1)
            .toList();
    boolean exact = onLine.stream().anyMatch(problem -> problem.touches(caret()));
    return onLine.stream()
        .filter(problem -> !exact || problem.touches(caret()))
        .flatMap(problem -> problem.fixes().stream())
        .toList();
  }

  final int lineOf(Problem problem) {
    StyledText text = viewer.getTextWidget();
    return text.getLineAtOffset(Math.min(problem.offset(), text.getCharCount())) + 1;
  }

  /** Does nothing once the text has changed, since the fix would then edit the wrong place. */
  final void apply(Diagnostic.Fix fix) {
    if (problemsCurrent) {
      Edits.replace(viewer, fix.span().start(), fix.span().length(), fix.replacement());
      select(fix.span().start() + fix.replacement().length(), 0);
    }
  }

  final void nextProblem() {
    problems.stream()
        .filter(problem -> problem.offset() > caret())
        .findFirst()
        .or(() -> problems.stream().findFirst())
        .ifPresent(problem -> select(problem.offset(), problem.length()));
  }

  final void showHighlights(List<Highlight> newHighlights) {
    highlights = newHighlights;
    present();
  }

  final void showProblems(List<Highlight> newHighlights, List<Problem> newProblems) {
    problems = List.copyOf(newProblems);
    problemsCurrent = true;
    showHighlights(newHighlights);
  }

  private void present() {
    int length = viewer.getDocument().getLength();
    TextPresentation presentation =
        new TextPresentation(new Region(0, length), highlights.size() + 1);
    presentation.setDefaultStyleRange(new StyleRange(0, length, null, null));
    highlights.stream()
        .filter(highlight -> highlight.span().end() <= length)
        .forEach(highlight -> presentation.addStyleRange(colors.style(highlight)));
    if (problemsCurrent) {
      problems.forEach(problem -> presentation.mergeStyleRange(underline(problem, length)));
      problemBar.show(problems);
    }
    if (length > 0) {
      viewer.changeTextPresentation(presentation, false);
    }
  }

  /** A problem with no text of its own, such as a missing bracket, marks the letter before it. */
  private StyleRange underline(Problem problem, int length) {
    StyleRange range = new StyleRange();
    range.start = Math.clamp(problem.offset() - (problem.length() == 0 ? 1L : 0), 0, length);
    range.length = Math.min(Math.max(1, problem.length()), length - range.start);
    range.underline = true;
    range.underlineStyle = SWT.UNDERLINE_ERROR;
    range.underlineColor = colors.problem(problem.error());
    return range;
  }
}
