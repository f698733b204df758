package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Session;

/** What leaves and enters the workbench as files: reports, exports, SBML and case counts. */
class HandOverJourneyTest extends Journey {
  @Test
  void theReportHoldsTheScenarioAsItStandsWithSlowAnalysesRun() throws IOException {
    write("nets.model", Samples.MODEL);
    open(
        write(
            "nets.scenario",
            Samples.SCENARIO
                + "\n[[analysis]]\nrun = \"sweep\"\ntitle = \"Over coverage\"\nvary = \"p\"\ngrid = 5\n"));
    Ui.enter("p", "0.9");
    Ui.settle();

    Path report = willChoose(folder.resolve("report.html"));
    Ui.menu("File", "Save Report…");

    String html = Files.readString(report);
    for (String expected :
        List.of(
            "Half under nets",
            "<var>R</var><sub>0</sub> is 0.4",
            "p = 0.9",
            "Over coverage",
            "<svg",
            "<math")) {
      assertTrue(html.contains(expected), expected);
    }
    Ui.waitForWords("The report is saved");
  }

  @Test
  void aReportThatCannotBeWrittenSaysWhy() throws IOException {
    open(write("nets.model", Samples.MODEL));
    willChoose(write("plain-file", "").resolve("report.html"));
    Replies.answer("Cannot save the report", "report.html", "OK");
    Ui.menu("File", "Save Report…");
    assertR0("2");
  }

  @Test
  void aModelGoesOutAsSbmlAndComesBackWithItsR0() throws IOException {
    write("nets.model", Samples.MODEL);
    open(write("nets.scenario", Samples.SCENARIO));
    Ui.enter("p", "0.25");
    Path sbml = willChoose(folder.resolve("nets.xml"));
    Replies.inDialog("Export Model", dialog -> Ui.click(dialog, "Export…"));
    Ui.menu("File", "Export Model…");

    willChoose(sbml);
    Replies.inDialog(
        "Import SBML",
        dialog -> {
          Stream.of(Ui.find(dialog, Table.class, "Infected compartments").getItems())
              .forEach(item -> item.setChecked("I".equals(item.getText())));
          Ui.click(dialog, "Import");
        });
    Ui.menu("File", "Import SBML…");

    assertEquals(
        Desk.get().myFiles().folder().resolve("nets.model"),
        Ui.settle().session().buffer().origin().path().orElseThrow());
    assertR0("3");
  }

  @Test
  void aQuestionAboutACaseFileIsAnsweredInTheFormAndSaved() throws IOException {
    var counts = new StringBuilder("date,town,cases\n");
    for (int week = 0; week < 20; week++) {
      var date = LocalDate.of(2021, 1, 4).plusWeeks(week);
      counts.append(
          date + ",North," + (10 + 3 * week) + "\n" + date + ",South," + (100 - week) + "\n");
    }
    willChoose(write("towns.csv", counts.toString()));
    Ui.menu("File", "Open Case Counts…");
    Session session = Ui.settle().session();
    assertFalse(session.tracks().trusted().failures().isEmpty());

    String where =
        Desk.get()
            .library()
            .analyses()
            .find("cases")
            .orElseThrow()
            .setting("where")
            .orElseThrow()
            .label();
    Ui.pick(where, "town=South");
    Ui.settle();
    Ui.click("Table");

    assertEquals(
        List.of("2021-01-04", "100"), Ui.cells(Ui.find(Table.class, "Result table")).getFirst());
    assertTrue(session.buffer().text().contains("where = \"town=South\""), session.buffer().text());
  }
}
