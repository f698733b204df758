package org.limen.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Supplier;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.limen.chart.diagram.FlowDiagram;
import org.limen.chart.swt.FlatButton;
import org.limen.editor.typeset.EquationsPane;
import org.limen.model.text.CheckedText;
import org.limen.model.text.Names;
import org.limen.model.text.Span;
import org.limen.model.text.Symbol;

/** The editor for a model's text, with its outline, typeset equations and flow diagram. */
public final class ModelEditor extends SourceEditor {
  private static final int MIN_WIDTH_FOR_OUTLINE = 720;

  /** More than slips would make. */
  private static final int MANY_ERRORS = 3;

  private final ModelConfiguration configuration = new ModelConfiguration(this);
  private final OutlinePane outline;
  private final DiagramPane diagram;
  private final EquationsPane equations;
  private final FlatButton equationsButton;
  private final FlatButton outlineButton;
  private final Pasting pasting;
  private final Checker checker;
  private boolean outlineChosen;
  private List<Symbol> knownSymbols = List.of();

  /** Empty from an edit until its check. Hovers read it from another thread. */
  private volatile Optional<CheckedText> checked = Optional.empty();

  /**
   * @param file the file beside which the model's tables lie
   */
  public ModelEditor(
      Composite parent,
      IDocument document,
      Supplier<Optional<Path>> file,
      Transcriber transcriber) {
    super(parent, document);
    viewer().configure(configuration);
    viewer().setDocument(document);
    equations = new EquationsPane(columns, SWT.NONE);
    outline = new OutlinePane(columns, this::show);
    diagram = new DiagramPane(rows, this::showDefinition);
    columns.setWeights(78, 70, 22);
    rows.setWeights(66, 34);
    equationsButton = paneButton("Equations", equations);
    setShown(equationsButton, equations, false);
    outlineButton = paneButton("Outline", outline.control());
    outlineButton.addListener(SWT.Selection, event -> outlineChosen = true);
    paneButton("Diagram", diagram.control());
    addListener(SWT.Resize, event -> fitOutline());
    shortcut(SWT.F3, this::goToDefinition);
    shortcut(SWT.F12, this::goToDefinition);
    shortcut(SWT.MOD1 | SWT.SHIFT | '1', this::fixAll);
    shortcut(SWT.F2, this::askForName);
    shortcut(SWT.CTRL | ' ', this::complete);
    setDark(false);
    checker = new Checker(this, document, file, this::accept);
    pasting = new Pasting(viewer(), checker, transcriber, this::showEquations);
    checker.start();
  }

  /** Mends every error that has only one fix, as one step of undo. */
  public void fixAll() {
    var check = checker.check();
    checker.compute(
        text -> FixAll.of(text, check),
        (text, mended) -> {
          int caret = caret();
          Edits.replace(viewer(), 0, text.length(), mended);
          select(caret, 0);
        });
  }

  /** Offers the selected lines, or all, to be read as printed equations. */
  public void readAsPrinted() {
    pasting.offerSelection();
  }

  /** Sets the typeset equations beside the text, in the outline's place. */
  public void showEquations() {
    outlineChosen = true;
    setShown(outlineButton, outline.control(), false);
    setShown(equationsButton, equations, true);
  }

  @Override
  SequencedMap<String, Runnable> wholeTextFixes() {
    SequencedMap<String, Runnable> fixes = new LinkedHashMap<>();
    if (viewer().isEditable() && problems().stream().filter(FixAll::mends).count() > 1) {
      fixes.put("Fix all", this::fixAll);
    }
    if (viewer().isEditable() && problems().stream().filter(Problem::error).count() > MANY_ERRORS) {
      fixes.put("Read as printed…", this::readAsPrinted);
    }
    return fixes;
  }

  /** What is known of the text, once the last edit has been checked. */
  public Optional<CheckedText> checked() {
    return checked;
  }

  /** The diagram that is shown, which is that of the last text with no errors. */
  public Optional<FlowDiagram> diagram() {
    return diagram.diagram();
  }

  @Override
  public void setDark(boolean dark) {
    super.setDark(dark);
    configuration.setColors(colors());
    equations.setDark(dark);
    diagram.setTheme(colors().theme());
  }

  @Override
  public Optional<String> describe(int offset) {
    return super.describe(offset)
        .or(
            () ->
                checked.flatMap(
                    text -> text.symbolAt(offset).map(s -> Descriptions.of(s, text.model()))));
  }

  public void goToDefinition() {
    symbolAt(caret())
        .map(Symbol::definition)
        .ifPresent(span -> select(span.start(), span.length()));
  }

  /** Renames the name at the caret wherever it is used, as one step of undo. */
  public void rename(String name) {
    symbolAt(caret())
        .ifPresent(
            symbol -> {
              List<Span> places = new ArrayList<>(symbol.uses());
              places.add(symbol.definition());
              places.sort(Comparator.comparingInt(Span::start));
              Edits.replaceAll(viewer(), places.stream().distinct().toList(), name);
            });
  }

  @Override
  void textChanged() {
    checked = Optional.empty();
    checker.schedule();
  }

  Optional<Symbol> symbolAt(int offset) {
    return checked.flatMap(text -> text.symbolAt(offset));
  }

  /** The names at the last check, whose places may since have moved. */
  List<Symbol> knownSymbols() {
    return knownSymbols;
  }

  void askForName() {
    Optional<Symbol> symbol = symbolAt(caret()).filter(found -> viewer().isEditable());
    if (symbol.isPresent()) {
      String old = symbol.get().name();
      InputDialog dialog =
          new InputDialog(
              getShell(),
              "Rename",
              "New name for " + old + ":",
              old,
              typed -> typed.equals(old) ? "" : objection(typed));
      if (dialog.open() == Window.OK) {
        rename(dialog.getValue().strip());
      }
    }
  }

  /** Why a new name will not do, or null as the dialog wants it. */
  private String objection(String typed) {
    String name = Names.canonical(typed.strip());
    if (!Names.isName(name)) {
      return "A name is a letter, followed by letters, digits and underscores.";
    }
    // Any word of the text counts: the new name must not capture an argument or a built-in.
    String text = viewer().getDocument().get();
    boolean taken =
        name.equals("t")
            || checked.stream()
                .flatMap(known -> known.highlights().stream())
                .anyMatch(
                    h ->
                        Names.canonical(text.substring(h.span().start(), h.span().end()))
                            .equals(name));
    return taken ? "The model already uses " + name + "." : null;
  }

  private void complete() {
    if (viewer().canDoOperation(ISourceViewer.CONTENTASSIST_PROPOSALS)) {
      viewer().doOperation(ISourceViewer.CONTENTASSIST_PROPOSALS);
    }
  }

  private void accept(String text, CheckedText result) {
    checked = Optional.of(result);
    knownSymbols = result.symbols();
    showProblems(result.highlights(), result.diagnostics().stream().map(Problem::of).toList());
    outline.show(text, result);
    equations.show(result.model());
    diagram.show(result.model());
  }

  /** Leaves the focus where it is, so that the arrow keys can walk the outline. */
  private void show(Span span) {
    if (checked.isPresent()) {
      viewer().setSelectedRange(span.start(), span.length());
      viewer().revealRange(span.start(), span.length());
    }
  }

  private void showDefinition(String name) {
    knownSymbols.stream()
        .filter(symbol -> symbol.name().equals(name) || name.startsWith(symbol.name() + "["))
        .forEach(s -> show(s.definition()));
    setFocus();
  }

  private FlatButton paneButton(String name, Control pane) {
    FlatButton button = new FlatButton(footer, name, "Show or hide", () -> {});
    GridDataFactory.swtDefaults().align(SWT.END, SWT.END).applyTo(button);
    button.setSelected(true);
    button.addListener(SWT.Selection, event -> setShown(button, pane, !button.isSelected()));
    return button;
  }

  private void fitOutline() {
    boolean fits = getSize().x >= MIN_WIDTH_FOR_OUTLINE;
    if (!outlineChosen && fits != outlineButton.isSelected()) {
      setShown(outlineButton, outline.control(), fits);
    }
  }

  private static void setShown(FlatButton button, Control pane, boolean shown) {
    button.setSelected(shown);
    pane.setVisible(shown);
    pane.getParent().layout();
  }
}
