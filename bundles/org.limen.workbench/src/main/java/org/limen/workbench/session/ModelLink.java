package org.limen.workbench.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.limen.catalog.Entry;
import org.limen.chart.text.Notation;
import org.limen.model.InputException;
import org.limen.model.text.CheckedText;
import org.limen.model.text.ModelParser;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.run.Library;
import org.limen.scenario.run.ModelSource;
import org.limen.workbench.files.Buffers.Lease;
import org.limen.workbench.files.DiskStamp;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.TextBuffer;

/** Finds a session's model, and checks its text again off the UI thread whenever it is edited. */
public final class ModelLink {
  private record Address(Optional<String> model, Optional<String> bundle, Path folder) {}

  private final Desk desk;
  private final Runnable changed;
  private final Supplier<Overrides> overrides;
  private final Runnable textChanged = this::textChanged;
  private final List<Lease> formerUnsaved = new ArrayList<>();
  private Optional<Address> address = Optional.empty();
  private Optional<Lease> lease = Optional.empty();
  private Optional<Future<?>> fileWatch = Optional.empty();
  private Optional<Origin> linkedOrigin = Optional.empty();
  private ModelState state = new ModelState.Loading();
  private String checkedText;
  private ModelState checkedState;
  private List<String> warnings = List.of();
  private final Future<?> tableWatch;
  private volatile Map<Path, DiskStamp> tables = Map.of();
  private Optional<Path> sourceFile = Optional.empty();
  private Path checkedFile;
  private String digest = "";
  private boolean checking;
  private int lookUps;

  ModelLink(Desk desk, Supplier<Overrides> overrides, Runnable changed) {
    this.overrides = overrides;
    this.desk = desk;
    this.changed = changed;
    tableWatch =
        desk.background()
            .watch(
                () -> stamps(tables.keySet()),
                any -> {
                  if (!stamps(tables.keySet()).equals(tables)) {
                    checkedText = null;
                    check();
                  }
                });
  }

  private static Map<Path, DiskStamp> stamps(Collection<Path> files) {
    return files.stream()
        .collect(Collectors.toMap(file -> file, DiskStamp::of, (a, b) -> a, TreeMap::new));
  }

  /** The file beside which the model's tables lie. */
  public Optional<Path> file() {
    return buffer()
        .map(TextBuffer::origin)
        .map(
            origin ->
                origin
                    .path()
                    .or(() -> sourceFile)
                    .or(() -> desk.catalog().findModel(origin.stem()).map(Entry::file))
                    .orElse(desk.myFiles().folder().resolve(origin.fileName())));
  }

  public ModelState state() {
    return state;
  }

  /** What is doubtful in the text of a model that can be run. */
  public List<String> warnings() {
    return state.usable().isPresent() ? warnings : List.of();
  }

  /** The model's text. It has no file of its own if it is installed or translated from SBML. */
  public Optional<TextBuffer> buffer() {
    return lease.map(Lease::buffer);
  }

  /** The model's text as it must read in another folder. Installed tables are copied there. */
  public String textFor(Path folder) {
    return new Relocation(desk.library(), Library.folderOf(file().orElseThrow()), folder)
        .savedModel(buffer().orElseThrow().text());
  }

  /** Makes the session answer for edits of the model's text, and save them with its own. */
  public void markEdited() {
    lease.ifPresent(Lease::forEditing);
  }

  /** The model texts that were edited through this session and are not saved. */
  public List<TextBuffer> unsaved() {
    List<Lease> all = new ArrayList<>(formerUnsaved);
    lease.ifPresent(all::add);
    return all.stream().filter(Lease::isDirty).map(Lease::buffer).distinct().toList();
  }

  /** Tells the text of the model that can be run from any other. */
  String digest() {
    return state.usable().isPresent() ? digest : "";
  }

  /** Whether the state is that of the text as it stands. */
  boolean isSettled() {
    return !checking && !(state instanceof ModelState.Loading);
  }

  /** Follows the model that a scenario names. */
  void follow(Scenario scenario, Path folder) {
    var wanted = Optional.of(new Address(scenario.model(), scenario.bundle(), folder));
    if (!wanted.equals(address)) {
      address = wanted;
      state = new ModelState.Loading();
      lookUp(scenario, folder);
    }
  }

  /** Has the next {@link #follow} look the model up afresh. */
  void forgetAddress() {
    address = Optional.empty();
  }

  /** Follows a text for good. */
  void use(Lease text) {
    release();
    lease = Optional.of(text);
    linkedOrigin = Optional.of(text.buffer().origin());
    text.buffer().addListener(textChanged);
    check();
  }

  void close() {
    lookUps++;
    tableWatch.cancel(false);
    release();
    formerUnsaved.forEach(Lease::close);
  }

  private void lookUp(Scenario scenario, Path folder) {
    int ticket = ++lookUps;
    Library library = desk.library();
    Consumer<Runnable> ifLatest =
        outcome -> {
          if (ticket == lookUps) {
            outcome.run();
            changed.run();
          }
        };
    desk.background().compute(() -> find(library, scenario, folder), ifLatest);
  }

  /** Runs on a worker, and returns what the UI thread is to do about it. */
  private Runnable find(Library library, Scenario scenario, Path folder) {
    try {
      Optional<ModelSource> source = library.source(scenario, folder);
      return () -> source.ifPresentOrElse(this::link, () -> unlink(new ModelState.None()));
    } catch (InputException e) {
      return () -> {
        unlink(new ModelState.Missing(e.getMessage()));
        scenario.model().flatMap(name -> Relocation.file(folder, name)).ifPresent(this::watch);
      };
    }
  }

  private void link(ModelSource source) {
    sourceFile = Optional.of(source.file());
    var origin = new Origin.OnDisk(source.file());
    boolean ownFile = origin.isModel() && desk.catalog().bundleHolding(source.file()).isEmpty();
    if (ownFile && buffer().map(TextBuffer::origin).equals(Optional.of(origin))) {
      linkedOrigin = Optional.of(origin);
      check();
    } else if (ownFile) {
      try {
        use(desk.buffers().open(origin));
      } catch (InputException e) {
        unlink(new ModelState.Missing(e.getMessage()));
      }
    } else {
      use(desk.buffers().scratch(origin.stem() + Origin.MODEL, source.text()));
      if (source.bundle().isEmpty()) {
        watch(source.file());
      }
    }
  }

  /** Looks the model up again when a file that no buffer follows comes or changes. */
  private void watch(Path file) {
    DiskStamp seen = DiskStamp.of(file);
    int ticket = lookUps;
    Consumer<DiskStamp> again =
        now -> {
          if (ticket == lookUps && !now.equals(seen)) {
            forgetAddress();
            changed.run();
          }
        };
    fileWatch = Optional.of(desk.background().watch(() -> DiskStamp.of(file), again));
  }

  private void unlink(ModelState reason) {
    release();
    state = reason;
  }

  private void release() {
    fileWatch.ifPresent(watch -> watch.cancel(false));
    fileWatch = Optional.empty();
    lease.ifPresent(
        old -> {
          old.buffer().removeListener(textChanged);
          if (old.isDirty()) {
            formerUnsaved.add(old);
          } else {
            old.close();
          }
        });
    lease = Optional.empty();
  }

  private void textChanged() {
    // "Save As" in the model's own tab takes the buffer to a file that the scenario does not name.
    if (linkedOrigin.filter(origin -> origin.path().isPresent()).isPresent()
        && !linkedOrigin.equals(buffer().map(TextBuffer::origin))) {
      linkedOrigin = Optional.empty();
      forgetAddress();
    }
    check();
    changed.run();
  }

  private void check() {
    if (checking || lease.isEmpty()) {
      return;
    }
    String text = lease.get().buffer().text();
    Path file = file().orElseThrow();
    if (text.equals(checkedText) && file.equals(checkedFile)) {
      // The same model object, so that the results made from it stay current.
      state = checkedState;
      return;
    }
    String name = lease.get().buffer().origin().fileName();
    // Taken before the tables are read, so that a change meanwhile is seen.
    Map<Path, DiskStamp> read = stamps(Relocation.namedByModel(text, Library.folderOf(file)));
    Overrides values = overrides.get();
    checking = true;
    desk.background()
        .compute(
            () -> prepared(ModelParser.check(text, name, file), values),
            checked -> {
              checking = false;
              checkedText = text;
              checkedFile = file;
              tables = read;
              digest = ResultStore.digest(text + read);
              checkedState = stateOf(checked);
              warnings =
                  checked.warnings().stream()
                      .map(each -> "Line " + each.span().line() + ": " + each.message())
                      .toList();
              check();
              changed.run();
            });
  }

  /** Does on the worker what the model then keeps: reading it at another size can take a second. */
  private static CheckedText prepared(CheckedText checked, Overrides values) {
    try {
      checked.model().ifPresent(Notation::of);
      checked.model().ifPresent(values::apply);
      return checked;
    } catch (InputException reportedByTheSession) {
      return checked;
    }
  }

  private static ModelState stateOf(CheckedText checked) {
    if (checked.model().isPresent()) {
      return new ModelState.Ready(checked.model().get());
    }
    var first = checked.errors().getFirst();
    return new ModelState.Faulty(
        first.span().line(), first.span().column(), first.message(), checked.errors().size());
  }
}
