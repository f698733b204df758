package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.runtime.Platform;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.XMLMemento;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.limen.catalog.Entry;
import org.limen.catalog.Locations;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.TabInput;
import org.limen.workbench.editors.TabKeeper;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.Buffers;
import org.limen.workbench.files.Buffers.Lease;
import org.limen.workbench.files.Drafts;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.Remembered;
import org.limen.workbench.session.Desk;

/** Saving, drafts, and files that change or vanish behind the workbench's back. */
class LoseNothingJourneyTest extends Journey {
  private static final String EDITED = Samples.SCENARIO.replace("p = 0.5", "p = 0.9");

  private Path file;
  private SessionTab tab;

  @BeforeEach
  void openTheSample() throws IOException {
    write("nets.model", Samples.MODEL);
    file = write("nets.scenario", Samples.SCENARIO);
    tab = open(file);
  }

  @Test
  void saveKeepsCommentsAndSaveAsKeepsPathsTrue() throws IOException {
    Ui.enter("p", "0.9");
    Ui.menu("File", "Save");
    assertEquals(EDITED, Files.readString(file));
    assertFalse(tab.isDirty());

    Path moved =
        willChoose(Files.createDirectory(folder.resolve("later")).resolve("moved.scenario"));
    Ui.menu("File", "Save As…");
    assertEquals(EDITED.replace("nets.model", "../nets.model"), Files.readString(moved));
    assertEquals("moved", tab.getPartName());
    assertR0("0.4");
  }

  @Test
  void theOpenTabsComeBackAndALostOneIsNamed() throws IOException {
    Path other = write("other.scenario", Samples.SCENARIO);
    open(other);
    List<Origin> stored = Remembered.openTabs();
    assertEquals(List.of(new Origin.OnDisk(file), new Origin.OnDisk(other)), stored);
    Tabs.page().closeAllEditors(false);
    Ui.drain();
    Files.delete(other);
    Remembered.setOpenTabs(stored);

    var nextStart = new TabKeeper();
    assertEquals("No longer found: other.scenario.", nextStart.restore());
    assertR0("2");

    Ui.enter("p", "0.9");
    Replies.answer("Exit", "nets", "Cancel");
    assertFalse(nextStart.mayExit());
    Replies.answer("Exit", "nets", "Save");
    assertTrue(nextStart.mayExit());
    assertEquals(EDITED, Files.readString(file));
  }

  @Test
  void aTabIsStoredAndReadBackWithTheLayout() {
    for (Origin origin :
        List.of(
            new Origin.OnDisk(file),
            new Origin.Example("a"),
            new Origin.InstalledModel("b"),
            Origin.Unsaved.named("c.scenario"))) {
      var input = new TabInput(origin);
      XMLMemento memento = XMLMemento.createWriteRoot("tab");
      input.getPersistable().saveState(memento);
      assertEquals(
          input,
          PlatformUI.getWorkbench().getElementFactory(input.getFactoryId()).createElement(memento));
    }
  }

  @Test
  void unsavedEditsAreOnDiskForTheNextStartUntilTheyAreDiscarded() {
    Ui.enter("p", "0.9");
    Ui.menu("Scenario", "Duplicate");
    var drafts = new Drafts(Locations.userFolder().resolve("workbench/drafts"));
    Ui.waitUntil("both drafts are written", () -> drafts.read().size() == 2);

    var nextStart =
        new Buffers(Desk.get()::savedText, new Drafts(copyOf(drafts)), Desk.get().background());
    assertEquals(2, nextStart.unsaved().size());
    Lease restored = nextStart.open(new Origin.OnDisk(file));
    assertEquals(EDITED, restored.buffer().text());
    restored.buffer().undo();
    assertEquals(Samples.SCENARIO, restored.buffer().text());
    restored.close();

    Tabs.page().closeAllEditors(false);
    Ui.waitUntil("the drafts are gone", () -> drafts.read().isEmpty());
  }

  @Test
  void aFileChangedOutsideIsReloadedIfThereAreNoEdits() throws IOException {
    Files.writeString(
        folder.resolve("nets.model"), Samples.MODEL.replace("beta = 0.8", "beta = 1.20"));
    Files.writeString(file, Samples.SCENARIO.replace("p = 0.5", "p = 0.25"));
    Ui.waitUntil("both are reloaded", () -> Ui.verdict().contains("R0 is 4.5"));
    assertFalse(tab.isDirty());
  }

  @Test
  void withEditsTheUserChoosesAndUndoTakesTheChoiceBack() throws IOException {
    Ui.enter("p", "0.9");
    String theirs = Samples.SCENARIO.replace("p = 0.5", "p = 0.25");
    Files.writeString(file, theirs);
    Replies.answer("Save", "Another program has changed", "Cancel");
    Ui.menu("File", "Save");
    assertEquals(theirs, Files.readString(file));

    Ui.click("Load that version");
    assertR0("3");
    Ui.menu("Edit", "Undo");
    assertR0("0.4");
  }

  @Test
  void aDeletedFileIsNoticedAndCanBeSavedAgain() throws IOException {
    Files.delete(file);
    Ui.waitForWords("has been deleted");
    assertTrue(tab.isDirty());
    Ui.click("Save it again");
    assertEquals(Samples.SCENARIO, Files.readString(file));
    assertFalse(tab.isDirty());
  }

  @Test
  void aFailedSaveLeavesTheFileWholeAndTheEditsInPlace() throws IOException {
    Ui.enter("p", "0.9");
    willChoose(file.resolve("below-a-file.scenario"));
    Replies.answer("Cannot save nets.scenario", "below-a-file", "OK");
    Ui.menu("File", "Save As…");
    assertEquals(Samples.SCENARIO, Files.readString(file));
    assertEquals(EDITED, tab.session().buffer().text());
    assertTrue(tab.isDirty());
  }

  @Test
  void anExampleAndItsModelAreCopiedOnEdit() throws IOException {
    Entry example = Desk.get().catalog().example(Platform.getProduct().getProperty("firstExample"));
    String original = example.text();
    SessionTab copy = Ui.openFromLibrary(example.title());
    Entry model = Desk.get().catalog().model(copy.session().modelReference().orElseThrow());
    String equations = model.text();

    Ui.click("Model");
    Ui.retype("title", "# Mine\ntitle");
    Ui.settle();
    Ui.menu("File", "Save");

    Path own = Desk.get().myFiles().folder();
    assertTrue(Files.readString(own.resolve(model.name() + ".model")).contains("# Mine"));
    assertTrue(
        Files.readString(own.resolve(example.name() + ".scenario"))
            .contains('"' + model.name() + ".model\""));
    assertEquals(List.of(original, equations), List.of(example.text(), model.text()));
    assertFalse(copy.isDirty());
    assertR0("1.19");
  }

  @Test
  void aScenarioWhoseModelFileIsMissingOpensAndRunsWhenItComes() throws IOException {
    open(write("other/early.scenario", Samples.SCENARIO));
    assertTrue(Ui.verdict().contains("The model is missing"), Ui.verdict());
    write("other/nets.model", Samples.MODEL);
    Ui.waitUntil("the scenario runs", () -> Ui.verdict().contains("R0"));
    assertR0("2");
  }

  private Path copyOf(Drafts drafts) {
    var copy = new Drafts(folder.resolve("drafts"));
    drafts.read().forEach(copy::keep);
    copy.flush();
    return folder.resolve("drafts");
  }
}
