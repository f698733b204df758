package org.limen.workbench.views;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.limen.model.InputException;
import org.limen.workbench.editors.TabInput;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Filing;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.FormDialog;

/** What the library's menu does with a file of the user's. */
record FileActions(Shell shell, Desk desk, Path file) {
  private static final Pattern UNFIT = Pattern.compile("[\\p{Cc}<>:\"/\\\\|?*]|^\\.|\\.$");

  void addTo(Menu menu) {
    Controls.item(menu, "Rename…\tF2", this::rename);
    Menu groups = Controls.submenu(menu, "Move to Group");
    MyFiles own = desk.myFiles();
    Stream.concat(Stream.of(""), own.list().stream().map(own::groupOf))
        .distinct()
        .filter(group -> !own.folder().resolve(group).equals(file.getParent()))
        .forEach(
            group ->
                Controls.item(
                    groups,
                    group.isEmpty() ? "My files" : group,
                    () ->
                        Dialogs.attempt(
                            shell, "Cannot move " + file.getFileName(), () -> moveTo(group))));
    Controls.item(
        groups,
        "New Group…",
        () -> ask("New Group", "A group is a folder inside My files.", "", this::moveTo));
    Controls.item(menu, "Delete…\tDelete", this::delete);
  }

  void rename() {
    Origin origin = new Origin.OnDisk(file);
    String ending = origin.fileName().substring(origin.stem().length());
    ask(
        "Rename",
        origin.isModel() ? "Your scenarios of this model will follow." : "",
        origin.stem(),
        name ->
            new Filing(desk)
                .move(file, file.resolveSibling(name.endsWith(ending) ? name : name + ending)));
  }

  void delete() {
    Filing filing = new Filing(desk);
    String users =
        filing.users(file).stream()
            .map(each -> new Origin.OnDisk(each).stem())
            .collect(Collectors.joining(", "));
    String question =
        "Delete "
            + file.getFileName()
            + "? It goes to the folder .deleted in My files."
            + (users.isEmpty() ? "" : "\n\nThese scenarios need it: " + users + ".");
    if (Dialogs.confirm(shell, "Delete", question, "Delete")
        && Tabs.page()
            .closeEditors(
                Tabs.page()
                    .findEditors(
                        new TabInput(new Origin.OnDisk(file)), null, IWorkbenchPage.MATCH_INPUT),
                true)) {
      Dialogs.attempt(shell, "Cannot delete " + file.getFileName(), () -> filing.delete(file));
    }
  }

  private void moveTo(String group) {
    new Filing(desk).move(file, desk.myFiles().folder().resolve(group).resolve(file.getFileName()));
  }

  private void ask(String title, String introduction, String suggested, Consumer<String> use) {
    new FormDialog(shell, title, introduction, "OK") {
      private Text name;

      @Override
      protected void fill(Composite body) {
        name = text(Controls.grid(body, 2), "Name", suggested);
        name.selectAll();
      }

      @Override
      protected void act() {
        String typed = name.getText().strip();
        if (typed.isEmpty() || UNFIT.matcher(typed).find()) {
          throw new InputException(
              "Type a name without < > : \" / \\ | ? *, and with no dot at either end.");
        }
        use.accept(typed);
      }
    }.open();
  }
}
