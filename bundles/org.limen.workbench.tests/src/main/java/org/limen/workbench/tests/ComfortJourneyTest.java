package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.bindings.keys.ParseException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.junit.jupiter.api.Test;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;
import org.limen.catalog.Installer;
import org.limen.chart.Figure;
import org.limen.scenario.Result;
import org.limen.scenario.run.BundledScenarios;
import org.limen.workbench.editors.Panes;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Pin;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;
import org.limen.workbench.widgets.Theme;

/**
 * What makes a day's work pleasant: tabs, keys, the library, the manual, and no work done twice.
 */
class ComfortJourneyTest extends Journey {
  private static final String SWEEP =
      "\n[[analysis]]\nrun = \"sweep\"\nvary = \"p\"\ngrid = 5\noutput = \"R0\"\n";

  @Test
  void theChartsOfAnotherTabAreOverlaidAndFollowIt() throws IOException {
    SessionTab first = openSample("");
    SessionTab second =
        open(write("other.scenario", Samples.SCENARIO.replace("Half under nets", "Other")));
    Ui.dropDown("Overlay", "nets");
    assertEquals(List.of("Baseline", "Half under nets"), Ui.overlaid());
    Figure before = Ui.chart().figure().orElseThrow();
    first.session().edit(editor -> editor.value("p", "0.9"));
    Ui.waitUntil("the overlay follows", () -> !before.equals(Ui.chart().figure().orElseThrow()));
    Tabs.page().closeEditor(first, false);
    assertSame(second, Ui.settle());
    assertEquals(List.of(), Ui.overlaid());
  }

  @Test
  void aHiddenTabWaitsAndThenTakesOverWhatAVisibleOneComputed() throws IOException {
    Session hidden = openSample("").session();
    Session seen = open(write("twin.scenario", Samples.SCENARIO)).session();
    Ui.click("Model");
    Ui.retype("beta = 0.8", "beta = 1.2");
    assertR0("3");
    assertEquals(Track.Status.STALE, hidden.tracks().of("threshold").orElseThrow().status());
    Ui.menu("View", "Previous Tab");
    assertR0("3");
    assertSame(resultOf(seen, "threshold"), resultOf(hidden, "threshold"));
  }

  @Test
  void aSlowResultComesBackFromDiskUnlessTheModelHasChanged() throws IOException {
    Session before = openSample(SWEEP).session();
    Ui.menu("Scenario", "Run All");
    Ui.settle();
    Result first = resultOf(before, "sweep");
    Ui.waitUntil("the result is written", Desk.get().results()::keepsAny);
    Ui.menu("File", "Close");
    Desk.get().results().release();

    Result second = resultOf(open(folder.resolve("nets.scenario")).session(), "sweep");
    assertNotSame(first, second);
    assertEquals(first.figures(), second.figures());
    assertEquals(first.findings(), second.findings());
    assertEquals(first.values(), second.values());
    assertEquals(4, second.rows(second.primaryTable().orElseThrow()).getFirst().number(1), 1e-9);
    Ui.menu("File", "Close");

    write("nets.model", Samples.MODEL.replace("0.8", "0.9"));
    assertEquals(
        Track.Status.NOT_RUN,
        open(folder.resolve("nets.scenario"))
            .session()
            .tracks()
            .of("sweep")
            .orElseThrow()
            .status());
  }

  @Test
  void pinsComeBackWithATabThatWasNotClosed() throws IOException {
    SessionTab tab = openSample("");
    Ui.click("Pin");
    Session restarted = new Session(Desk.get(), tab.session().buffer().origin());
    Ui.waitUntil("the pin is back", () -> !restarted.tracks().pins().isEmpty());
    Pin pin = restarted.tracks().pins().getFirst();
    restarted.close(false);
    assertEquals("Pin 1: p 0.5", pin.name());
    assertEquals(0.5, pin.inputs().get("p"));
    assertEquals(
        resultOf(tab.session(), "simulate").figures(),
        pin.results().getFirst().outcomes().getFirst().result().figures());
  }

  @Test
  void filesAreRenamedGroupedAndDeletedAndTheirScenariosKeepWorking() throws IOException {
    Path own = Desk.get().myFiles().made();
    Files.writeString(own.resolve("nets.model"), Samples.MODEL);
    Files.writeString(own.resolve("half.scenario"), Samples.SCENARIO);
    SessionTab tab = Ui.openFromLibrary("half");

    inLibrary("nets.model", "Rename…", "Rename", "bed nets");
    inLibrary("half", "New Group…", "New Group", "Paper 1");
    Path moved = own.resolve("Paper 1/half.scenario");
    assertEquals(
        Samples.SCENARIO.replace("nets.model", "../bed nets.model"), Files.readString(moved));
    assertEquals(Optional.of(moved), tab.session().buffer().origin().path());
    assertFalse(tab.isDirty());
    assertR0("2");

    Ui.waitUntil(
        "the group is listed",
        () ->
            Ui.libraryItem("half")
                .filter(item -> "Paper 1".equals(item.getParentItem().getText()))
                .isPresent());
    Replies.answer("Delete", "half.scenario", "Delete");
    Ui.contextMenu(select("half"), "Delete…");
    assertEquals(List.of(own.resolve("bed nets.model")), Desk.get().myFiles().list());
    assertTrue(Files.deleteIfExists(own.resolve(".deleted/half.scenario")));
    assertTrue(Tabs.front().isEmpty());
  }

  @Test
  void keysReachTheResultsAndCloseATabFromThere()
      throws IOException, ParseException, CommandException {
    SessionTab tab = openSample("");
    Ui.press("F6");
    assertEquals(Panes.RESULTS, Tabs.page().getActivePartReference().getId());
    Ui.press("F7");
    assertEquals("Threshold", tab.session().front().orElseThrow().title());
    Ui.press("M1+W");
    assertTrue(Tabs.front().isEmpty());
  }

  @Test
  void eachTabShowsItsWholeName() {
    List<Entry> examples =
        Samples.examples().stream().filter(each -> each.title().length() > 20).limit(3).toList();
    examples.forEach(example -> Tabs.open(new Origin.Example(example.name())));
    Ui.settle();
    CTabFolder row = Ui.find(CTabFolder.class, "Open tabs");
    assertEquals(
        examples.stream().map(Entry::title).toList(),
        Stream.of(row.getItems()).map(CTabItem::getText).toList());
    var gc = new GC(row);
    for (CTabItem item : row.getItems()) {
      assertTrue(
          item.isShowing() && item.getBounds().width > gc.stringExtent(item.getText()).x,
          item.getText());
    }
    gc.dispose();
    row.setSelection(0);
    row.notifyListeners(SWT.Selection, new Event());
    assertEquals(examples.getFirst().title(), Ui.settle().getPartName());
  }

  @Test
  void theThemeFollowsTheDesktopUntilAnotherIsChosen() {
    Ui.menu("View", "Dark Theme");
    assertEquals(Theme.DARK, Theme.chosen());
    Ui.menu("View", "Light Theme");
    Ui.menu("View", "System Theme");
    assertEquals(Theme.SYSTEM, Theme.chosen());
    assertEquals(Display.isSystemDarkTheme(), Theme.isDark());
  }

  @Test
  void theManualOpensAndIsSearchedWithNoBrowser() {
    Ui.menu("Help", "Manual");
    Shell manual =
        Stream.of(Tabs.shell().getShells())
            .filter(each -> "Limen Manual".equals(each.getText()))
            .findFirst()
            .orElseThrow();
    StyledText page = Ui.find(manual, StyledText.class, "Page");
    assertTrue(page.getText().startsWith("The workbench\n"), page.getText());
    assertFalse(page.getText().contains("|---") || page.getText().contains("]("));
    Ui.find(manual, Text.class, "Search the manual").setText("prcc");
    assertEquals("prcc", page.getSelectionText().toLowerCase(Locale.ROOT));
    manual.close();
  }

  @Test
  void extraModelsAreInstalledWithOneClick() throws IOException {
    write("extras/more/models/nets.model", Samples.MODEL);
    write(
        "extras/more/META-INF/MANIFEST.MF",
        "Manifest-Version: 1.0\nBundle-SymbolicName: org.limen.models.more\nBundle-Name: More\nBundle-Version: 1.0.0\nLimen-Models: models\n");
    System.setProperty("limen.extras", folder.resolve("extras").toString());
    try {
      Desk.get().filesChanged();
      Ui.click("Install: More");
      Ui.openFromLibrary("nets");
      assertR0("2");
      Ui.waitUntil("the offer has gone", () -> !Ui.words(Tabs.shell()).contains("Install: More"));
    } finally {
      System.clearProperty("limen.extras");
      Catalog catalog = Desk.get().catalog();
      new Installer(catalog, new BundledScenarios(catalog)).uninstall("org.limen.models.more");
      Desk.get().rereadLibrary();
    }
  }

  private static void inLibrary(String file, String item, String title, String name) {
    Replies.inDialog(
        title,
        dialog -> {
          Ui.find(dialog, Text.class, "Name").setText(name);
          Ui.click(dialog, "OK");
        });
    Ui.contextMenu(select(file), item);
    Ui.settle();
  }

  private static Tree select(String file) {
    Ui.waitUntil("the library lists " + file, () -> Ui.libraryItem(file).isPresent());
    Tree tree = Ui.find(Tree.class, "Library");
    tree.setSelection(Ui.libraryItem(file).orElseThrow());
    return tree;
  }

  private static Result resultOf(Session session, String analysis) {
    return session
        .tracks()
        .of(analysis)
        .flatMap(Track::current)
        .orElseThrow()
        .outcomes()
        .getFirst()
        .result();
  }
}
