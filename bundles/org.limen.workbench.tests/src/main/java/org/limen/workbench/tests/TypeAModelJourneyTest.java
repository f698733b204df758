package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.junit.jupiter.api.Test;
import org.limen.chart.swt.FlatButton;
import org.limen.editor.ModelEditor;

/** Typing a model from a paper. */
class TypeAModelJourneyTest extends Journey {
  private static ModelEditor editor() {
    Ui.waitUntil("a model's text is on show", () -> !Ui.all(ModelEditor.class).isEmpty());
    ModelEditor editor = Ui.all(ModelEditor.class).getFirst();
    Ui.waitUntil("the text is checked", () -> editor.checked().isPresent());
    return editor;
  }

  private static StyledText text() {
    return editor().viewer().getTextWidget();
  }

  private static int offsetOf(String part) {
    assertTrue(text().getText().contains(part), part);
    return text().getText().indexOf(part);
  }

  private static void press(int modifiers, int key) {
    Event event = new Event();
    event.stateMask = modifiers;
    event.keyCode = key;
    text().notifyListeners(SWT.KeyDown, event);
    Ui.drain();
  }

  private static void pressButton(String label) {
    Ui.all(FlatButton.class).stream()
        .filter(button -> button.text().equals(label))
        .findFirst()
        .orElseThrow()
        .notifyListeners(SWT.Selection, new Event());
  }

  private static void fill(String hint, String value) {
    Ui.all(Text.class).stream()
        .filter(box -> box.getMessage().equals(hint))
        .findFirst()
        .orElseThrow()
        .setText(value);
  }

  private void openSample() throws IOException {
    open(write("nets.model", Samples.MODEL));
  }

  @Test
  void aTemplateGivesAVerdictAndADiagramThatFollowTheTyping() {
    Replies.inDialog(
        "New Model",
        dialog -> {
          Ui.find(dialog, Table.class, "Template").select(0);
          Ui.click(dialog, "Create");
        });
    Ui.menu("File", "New Model…");
    assertEquals(Set.of("S", "I"), editor().diagram().orElseThrow().compartments().keySet());
    assertR0("3");

    Ui.retype("S' = gamma*I - ", "R' = gamma*I + 0.05*I\nS' = -");
    Ui.retype("S*I/N - gamma*I", "S*I/N - (gamma + 0.05)*I");

    assertEquals(Set.of("S", "I", "R"), editor().diagram().orElseThrow().compartments().keySet());
    assertR0("2");
  }

  @Test
  void namesAreColouredByTheirPartAndDescribedOnHover() throws IOException {
    openSample();
    StyleRange parameter = text().getStyleRangeAtOffset(offsetOf("beta*"));
    StyleRange state = text().getStyleRangeAtOffset(offsetOf("S*I"));
    assertNotEquals(parameter.foreground, state.foreground);
    assertEquals(SWT.BOLD, state.fontStyle);
    assertEquals(
        "beta = 0.8\nContacts a day\nParameter, 0.8, from 0 to 2",
        editor().describe(offsetOf("beta*")).orElseThrow());
  }

  @Test
  void aTypoIsUnderlinedAndOneClickMendsIt() throws IOException {
    openSample();
    Ui.retype("- gamma*I", "- gama*I");
    assertTrue(text().getStyleRangeAtOffset(offsetOf("gama*")).underline);

    String fix = editor().problems().getFirst().fixes().getFirst().label().replace(' ', '\u00A0');
    StyledText bar =
        Ui.all(StyledText.class).stream()
            .filter(each -> each.getText().contains(fix))
            .findFirst()
            .orElseThrow();
    Point link = bar.getLocationAtOffset(bar.getText().indexOf(fix) + 2);
    Ui.mouse(bar, SWT.MouseUp, link.x, link.y + 4);

    assertEquals(Samples.MODEL, text().getText());
    assertEquals(List.of(), editor().problems());
    assertR0("2");
  }

  @Test
  void completionFinishesANameAndF3FindsItsDefinition() throws IOException {
    openSample();
    Ui.retype("- gamma*I", "- gam*I");
    editor().setFocus();
    text().setSelection(offsetOf("gam*I") + 3);
    press(SWT.CTRL, ' ');
    Ui.waitUntil("the name is complete", () -> text().getText().equals(Samples.MODEL));

    press(SWT.NONE, SWT.F3);

    assertEquals(
        new Point(offsetOf("gamma = 0.2"), "gamma".length()), editor().viewer().getSelectedRange());
  }

  @Test
  void theOutlineLeadsToAnEquation() throws IOException {
    openSample();
    Supplier<List<Tree>> outlines =
        () ->
            Ui.all(Tree.class).stream()
                .filter(t -> t.getParent().getParent().getParent() == editor())
                .toList();
    if (outlines.get().isEmpty()) {
      pressButton("Outline");
    }
    Tree outline = outlines.get().getFirst();
    TreeItem infected = outline.getItem(0).getItem(1);
    assertEquals("I", infected.getText());
    Event choice = new Event();
    choice.item = infected;
    outline.notifyListeners(SWT.Selection, choice);
    assertEquals(offsetOf("I' ="), editor().viewer().getSelectedRange().x);
  }

  @Test
  void replaceAllAndRenameAreEachOneStepOfUndo() throws IOException {
    openSample();
    press(SWT.MOD1, 'f');
    pressButton("Word");
    fill("Find", "p");
    fill("Replace with", "$cover");
    pressButton("All");
    assertEquals(Samples.MODEL.replaceAll("\\bp\\b", "\\$cover"), text().getText());
    editor().viewer().getUndoManager().undo();
    assertEquals(Samples.MODEL, text().getText());

    Ui.retype("S' =", "dS/dt =");
    text().setSelection(offsetOf("S(0)"));
    editor().rename("Healthy");
    assertTrue(text().getText().contains("dHealthy/dt = gamma*I"), text().getText());
    assertEquals(List.of(), editor().problems());
    editor().viewer().getUndoManager().undo();
    assertEquals(Samples.MODEL.replace("S' =", "dS/dt ="), text().getText());
  }

  @Test
  void linesAreCommentedOutAndBackIn() throws IOException {
    openSample();
    text().setSelection(offsetOf("infected I"), offsetOf("control p") + 1);
    press(SWT.MOD1, '/');
    assertTrue(text().getText().endsWith("# infected I\n# control p\n"));
    press(SWT.MOD1, '/');
    assertEquals(Samples.MODEL, text().getText());
  }
}
