package org.limen.workbench.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Display;
import org.limen.catalog.Catalog;
import org.limen.catalog.Entry;
import org.limen.catalog.Locations;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.scenario.run.Library;
import org.limen.workbench.files.Background;
import org.limen.workbench.files.Buffers;
import org.limen.workbench.files.DiskStamp;
import org.limen.workbench.files.Drafts;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.files.Origin;
import org.osgi.framework.wiring.BundleWiring;

/** What the parts of the workbench share: the library, the open texts and the open sessions. */
public final class Desk {
  private static final List<String> SERVICE_BUNDLES =
      List.of("org.limen.analyses", "org.limen.exchange");

  // The platform makes views and editors itself, so they cannot be handed the desk.
  private static Desk current;

  private final Background background;
  private final Buffers buffers;
  private final MyFiles myFiles = MyFiles.standard();
  private final List<Session> sessions = new ArrayList<>();
  private final Signal libraryChanged;
  private final Signal resultsChanged;
  private final ResultStore results;
  private final PinFiles pins;
  private String program = programStamp();
  private boolean comparesTabs;
  private CompletableFuture<Library> library;
  private Optional<Session> active = Optional.empty();

  private Desk(Display display, Path stateFolder) {
    background = new Background(display);
    library = CompletableFuture.supplyAsync(Desk::readLibrary);
    libraryChanged = new Signal(background);
    resultsChanged = new Signal(background);
    resultsChanged.always(this::lookAround);
    results = new ResultStore(stateFolder.resolve("results"));
    pins = new PinFiles(stateFolder.resolve("pins"));
    buffers = new Buffers(this::savedText, new Drafts(stateFolder.resolve("drafts")), background);
    Path installed = Locations.userFolder().resolve("bundles");
    DiskStamp[] read = {DiskStamp.of(installed)};
    background.watch(
        () -> DiskStamp.of(installed),
        now -> {
          if (!now.equals(read[0])) {
            read[0] = now;
            background.compute(Desk::readLibrary, this::useLibrary);
          }
        });
    background.watch(myFiles::list, files -> libraryChanged.raise());
  }

  /** Sets up the one desk, which starts to read the library while the window is being built. */
  public static Desk open(Display display, Path stateFolder) {
    current = new Desk(display, stateFolder);
    return current;
  }

  public static Desk get() {
    return current;
  }

  public Background background() {
    return background;
  }

  public Buffers buffers() {
    return buffers;
  }

  public MyFiles myFiles() {
    return myFiles;
  }

  public Library library() {
    return library.join();
  }

  public Catalog catalog() {
    return library().catalog();
  }

  /** Takes up bundles that were installed or removed just now. */
  public void rereadLibrary() {
    useLibrary(readLibrary());
  }

  /** Raised when bundles or the user's files come or go. */
  public Signal libraryChanged() {
    return libraryChanged;
  }

  /** Has the list of the user's files brought up to date. */
  public void filesChanged() {
    libraryChanged.raise();
  }

  /** Raised when any session changes, and when another becomes the active one. */
  public Signal resultsChanged() {
    return resultsChanged;
  }

  public List<Session> sessions() {
    return List.copyOf(sessions);
  }

  /** The session of the tab in front. */
  public Optional<Session> active() {
    return active;
  }

  public void activate(Session session) {
    active = Optional.of(session);
    lookAround();
    resultsChanged.raise();
  }

  /** Whether the comparison includes every open tab. */
  public void setComparesTabs(boolean all) {
    comparesTabs = all;
    resultsChanged.raise();
  }

  public ResultStore results() {
    return results;
  }

  /** Writes what is still waiting, as the workbench closes. */
  public void finish() {
    buffers.flush();
    pins.finish();
  }

  PinFiles pins() {
    return pins;
  }

  /** Changes with the program and with what is installed, since either may change a result. */
  String program() {
    return program;
  }

  private static String programStamp() {
    try (Stream<Path> files = Files.list(Locations.productBundles())) {
      return ResultStore.digest(
          Stream.concat(files.sorted(), Stream.of(Locations.userFolder().resolve("bundles")))
              .filter(file -> String.valueOf(file.getFileName()).matches("org\\.limen.*|bundles"))
              .map(DiskStamp::of)
              .toList()
              .toString());
    } catch (IOException unknown) {
      return UUID.randomUUID().toString();
    }
  }

  /** A tab that nobody sees does not follow edits of its model, and so takes no core from one. */
  private void lookAround() {
    for (Session session : sessions()) {
      session.lookAround(
          active
              .filter(
                  front ->
                      front == session
                          || front.overlays(session)
                          || comparesTabs && front.isComparing())
              .isPresent());
    }
  }

  /** What the relative paths in a text start from. */
  public Path folderOf(Origin origin) {
    return switch (origin) {
      case Origin.OnDisk(Path file) -> Library.folderOf(file);
      case Origin.Example(String id) ->
          catalog()
              .findExample(id)
              .map(Entry::file)
              .map(Library::folderOf)
              .orElse(myFiles.folder());
      case Origin.InstalledModel installed -> myFiles.folder();
      case Origin.Unsaved unsaved -> myFiles.folder();
    };
  }

  /** The origin under which a file is opened: one of a bundle's is never written to. */
  public Origin originOf(Path file) {
    Origin onDisk = new Origin.OnDisk(file);
    Stream<Origin> models =
        catalog().models().stream()
            .filter(entry -> onDisk.equals(new Origin.OnDisk(entry.file())))
            .map(entry -> new Origin.InstalledModel(entry.name()));
    Stream<Origin> examples =
        catalog().examples().stream()
            .filter(entry -> onDisk.equals(new Origin.OnDisk(entry.file())))
            .map(entry -> new Origin.Example(entry.name()));
    return Stream.concat(models, examples).findFirst().orElse(onDisk);
  }

  /** The text as it was last saved, or an {@link InputException}. */
  public String savedText(Origin origin) {
    return switch (origin) {
      case Origin.OnDisk(Path file) -> TextFiles.read(file);
      case Origin.Example(String id) -> catalog().example(id).text();
      case Origin.InstalledModel(String name) -> catalog().model(name).text();
      case Origin.Unsaved unsaved ->
          throw new InputException(unsaved.fileName() + " was never saved.");
    };
  }

  void opened(Session session) {
    sessions.add(session);
  }

  void closed(Session session) {
    sessions.remove(session);
    active = active.filter(sessions::contains);
    resultsChanged.raise();
  }

  private void useLibrary(Library read) {
    library = CompletableFuture.completedFuture(read);
    program = programStamp();
    libraryChanged.raise();
    sessions.forEach(Session::libraryChanged);
  }

  private static Library readLibrary() {
    List<ClassLoader> loaders =
        SERVICE_BUNDLES.stream()
            .flatMap(name -> Stream.ofNullable(Platform.getBundle(name)))
            .map(bundle -> bundle.adapt(BundleWiring.class).getClassLoader())
            .toList();
    return new Library(Catalog.standard(), loaders);
  }
}
