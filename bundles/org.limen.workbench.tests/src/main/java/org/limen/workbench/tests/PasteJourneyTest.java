package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.limen.editor.ModelEditor;
import org.limen.editor.typeset.EquationsPane;
import org.limen.workbench.widgets.Controls;

/** From a paper's equations, or an XPPAUT file, to a verdict. */
class PasteJourneyTest extends Journey {
  private static final String DIALOG = "Paste from a Paper";
  private static final String PRINTED =
      """
      dS/dt = mu N - beta S I/N - mu S
      dI/dt = beta S I/N - (gama + mu) I
      dR/dt = gamma I - mu R
      N = S + I + R
      """;
  private static final String XPPAUT =
      "par Beta=0.6,gamma=0.2\ns'=gamma*i-beta*s*i\nI'=beta*s*i-gamma*i\ninit s=1\ndone\n";

  @Test
  void pastingIntoATemplateAsksAndGivesAVerdict() {
    Replies.inDialog("New Model", dialog -> Ui.click(dialog, "Create"));
    Ui.menu("File", "New Model…");
    Ui.waitUntil("the editor is open", () -> !Ui.all(ModelEditor.class).isEmpty());
    ModelEditor editor = Ui.all(ModelEditor.class).getFirst();
    Replies.inDialog(
        DIALOG,
        dialog -> {
          Ui.waitUntil("the text is read", () -> Ui.words(dialog).contains("a slip for gamma"));
          Combo slip = Ui.find(dialog, Combo.class, "Is gama a slip for gamma?");
          slip.select(1);
          slip.notifyListeners(SWT.Selection, new Event());
          Ui.waitUntil("gama is gone", () -> !typeset(dialog).contains("gama"));
          assertEquals("I", Ui.find(dialog, Text.class, "Infected").getText());
          fill(dialog, "beta", "0.5", "gamma", "0.2", "mu", "0.05", "S(0)", "99", "I(0)", "1");
          Ui.click(dialog, "Replace the Template");
        });
    Controls.copy(editor, PRINTED);
    editor.viewer().doOperation(ITextOperationTarget.PASTE);
    Ui.waitUntil(
        "the model is in", () -> editor.viewer().getDocument().get().startsWith("param mu"));
    assertR0("2");
    assertTrue(
        Ui.all(EquationsPane.class).getFirst().texts().containsAll(List.of("beta", "gamma")));

    editor.viewer().doOperation(ITextOperationTarget.UNDO);
    assertTrue(editor.viewer().getDocument().get().contains(PRINTED));
  }

  @Test
  void aLatexFileOpensAsANewModel() throws IOException {
    Path source =
        write(
            "paper.tex",
            "\\begin{align}\\dot S &= \\gamma I - \\beta SI\\\\ \\dot I &= \\beta SI - \\gamma I\\end{align} with $\\beta = 0.8$, $S(0) = 1$");
    willChoose(source);
    Replies.inDialog(
        DIALOG,
        dialog -> {
          Ui.waitUntil("the text is read", () -> typeset(dialog).contains("gamma"));
          fill(dialog, "gamma", "1/5");
          Ui.click(dialog, "Create");
        });
    Ui.menu("File", "Open…");
    assertR0("4");
  }

  @Test
  void whatCannotBeReadIsNamedWithItsLine() {
    Replies.inDialog(
        DIALOG,
        dialog -> {
          Ui.find(dialog, Text.class, "Printed text").setText("dS/dt = -S\ndI/dt = ∫ S");
          Ui.waitUntil(
              "the fault shows", () -> Ui.words(dialog).contains("line 2: In the equation of I"));
          Ui.click(dialog, "Cancel");
        });
    Ui.menu("File", "Paste from a Paper…");
  }

  @Test
  void fixAllMendsWhatHasOneFixAndInventsNoValue() throws IOException {
    open(write("typed.model", "param b = 1\nS' = -b S I\nI' = b S I - (cure + death) I\n"));
    ModelEditor editor = Ui.all(ModelEditor.class).getFirst();
    Ui.waitUntil(
        "it is offered",
        () ->
            Ui.all(StyledText.class).stream()
                .anyMatch(bar -> bar.getText().contains("Fix\u00A0all")));
    editor.fixAll();
    Ui.waitUntil(
        "no error is left",
        () -> editor.checked().filter(text -> text.model().isPresent()).isPresent());
    String text = editor.viewer().getDocument().get();
    assertTrue(
        text.contains("I' = b*S*I - (cure + death)*I") && text.contains("param cure = ?"), text);
    Ui.waitUntil("the verdict asks for values", () -> Ui.verdict().contains("no value for"));
  }

  @Test
  void anXppautFileIsImportedOrServesAScenarioAsItIs() throws IOException {
    willChoose(write("sis.ode", XPPAUT));
    Replies.inDialog("Import sis.ode", dialog -> Ui.click(dialog, "Import"));
    Ui.menu("File", "Open…");
    assertR0("3");

    open(
        write(
            "half.scenario", "model = \"sis.ode\"\ninfected = [\"I\"]\nvalues = { Beta = 0.3 }\n"));
    assertR0("1.5");
  }

  private static List<String> typeset(Shell dialog) {
    return Ui.find(dialog, EquationsPane.class, "Typeset equations").texts();
  }

  private static void fill(Shell dialog, String... namesAndValues) {
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Ui.find(dialog, Text.class, namesAndValues[i]).setText(namesAndValues[i + 1]);
    }
  }
}
