package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.MenuItem;
import org.junit.jupiter.api.Test;
import org.limen.catalog.Entry;
import org.limen.chart.Figure;
import org.limen.chart.swt.FigureViewer;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Session;
import org.limen.workbench.widgets.Theme;

/** From the library to a verdict, and a slider that moves it. */
class OpeningScreenTest extends Journey {
  @Test
  void theFirstExampleSaysWhatWouldBeEnoughAndFollowsItsSlider() {
    Tabs.open(new Origin.Example(Platform.getProduct().getProperty("firstExample")));
    assertTrue(Ui.verdict().contains("R0 is 1.19"), Ui.verdict());
    assertTrue(Ui.verdict().contains("81.1%"), Ui.verdict());
    FigureViewer chart = Ui.chart();
    Figure before = chart.figure().orElseThrow();

    Ui.drag("phi", 0.6, 0.7, 0.9);

    assertTrue(Ui.verdict().contains("cannot take hold"), Ui.verdict());
    assertSame(chart, Ui.chart());
    assertNotSame(before, chart.figure().orElseThrow());
  }

  @Test
  void theExamplesOpenWithNoFailure() {
    Ui.menu("View", "Dark Theme");
    assertTrue(Theme.isDark());
    for (Entry example : Samples.examples()) {
      Tabs.open(new Origin.Example(example.name()));
      Session session = Ui.settle().session();
      assertEquals(List.of(), session.allProblems(), example.name());
      assertEquals(List.of(), session.tracks().trusted().failures(), example.name());

      Ui.menu("File", "Close");
    }
    Ui.menu("View", "Light Theme");
  }

  @Test
  void theMenuBarIsLimensOwn() {
    assertEquals(
        List.of("&File", "&Edit", "&Scenario", "&View", "&Help"),
        Stream.of(Tabs.shell().getMenuBar().getItems()).map(MenuItem::getText).toList());
  }
}
