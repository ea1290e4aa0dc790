package loopdesk.app.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import javafx.collections.ObservableSet;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Jobs;
import loopdesk.app.ui.Settings;
import loopdesk.core.base.Internal;
import loopdesk.core.base.UserFolders;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Plc;
import loopdesk.core.process.Processes;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.step7.Symbol;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.RestorePoints;
import org.jspecify.annotations.Nullable;

/** Everything that is open in one window, and the services that its screens share. */
public final class Workspace {
  private final Dialogs dialogs;
  private final Jobs jobs;
  private final Settings settings;
  private final UserFolders folders;
  private final LoopStorage storage = new LoopStorage(this);
  private final PlantStorage plant = new PlantStorage(this);
  private final Leaving leaving = new Leaving(this);
  private final List<Feature> features = new ArrayList<>();
  private final ObservableList<Document> documents = FXCollections.observableArrayList();
  private final ObservableList<LoopSession> loops = FXCollections.observableArrayList();
  private final ObservableList<Connection> connections = FXCollections.observableArrayList();
  private final ObjectProperty<@Nullable Document> selected = new SimpleObjectProperty<>();
  private final ObjectBinding<@Nullable LoopSession> selectedLoop =
      Bindings.createObjectBinding(() -> loopOf(selected.get()), selected);
  private final StringProperty status = new SimpleStringProperty("");
  private final Lifetime lifetime = new Lifetime();
  private final ObservableSet<Symbol> symbols = FXCollections.observableSet(new LinkedHashSet<>());
  private final Journal journal;

  public Workspace(Dialogs dialogs, Settings settings, UserFolders folders) {
    this.dialogs = dialogs;
    this.settings = settings;
    this.folders = folders;
    journal = Journal.in(folders.state());
    jobs = new Jobs(dialogs::error);
    documents.addListener((ListChangeListener<Document>) change -> plant.changed());
    connections.addListener((ListChangeListener<Connection>) change -> plant.changed());
  }

  /** A page that belongs to a loop stands for it. */
  private static @Nullable LoopSession loopOf(@Nullable Document document) {
    return document == null
        ? null
        : document instanceof LoopSession loop ? loop : loopOf(document.parent().orElse(null));
  }

  public Dialogs dialogs() {
    return dialogs;
  }

  public Jobs jobs() {
    return jobs;
  }

  public Settings settings() {
    return settings;
  }

  public UserFolders folders() {
    return folders;
  }

  public LoopStorage storage() {
    return storage;
  }

  @Internal
  public PlantStorage plant() {
    return plant;
  }

  /** Ends when the window closes. */
  public Lifetime lifetime() {
    return lifetime;
  }

  public Journal journal() {
    return journal;
  }

  /** Those of the projects and symbol tables that have been opened, to be offered as signals. */
  public ObservableSet<Symbol> symbols() {
    return symbols;
  }

  /** The window's features, in the order in which they are asked. */
  public List<Feature> features() {
    return features;
  }

  public <T extends Feature> T feature(Class<T> type) {
    return features.stream().filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
  }

  /** The loops and pages in the list on the left. Do not modify. */
  public ObservableList<Document> documents() {
    return documents;
  }

  /** The loops among the documents. Do not modify. */
  public ObservableList<LoopSession> loops() {
    return loops;
  }

  /** Do not modify. */
  public ObservableList<Connection> connections() {
    return connections;
  }

  /** Null shows the start page. */
  public ObjectProperty<@Nullable Document> selected() {
    return selected;
  }

  public ObservableValue<@Nullable LoopSession> selectedLoop() {
    return selectedLoop;
  }

  public Optional<LoopSession> loop() {
    return Optional.ofNullable(selectedLoop.get());
  }

  /** Whether a loop is selected that passes the test; asked again when its connection changes. */
  public ObservableValue<Boolean> selectedLoopIs(Predicate<LoopSession> test) {
    return selectedLoop
        .flatMap(loop -> Bindings.createBooleanBinding(() -> test.test(loop), loop.connection()))
        .orElse(false);
  }

  public ObservableValue<String> status() {
    return status;
  }

  /** Puts a line in the status bar. */
  public void say(String text) {
    status.set("");
    status.set(text);
  }

  /** Opens a file or folder of any kind that a feature or a loop source can read. */
  public void open(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    if (PlantStorage.isOne(whole)) {
      plant.open(whole);
      return;
    }
    documents.stream()
        .filter(document -> document.file().filter(whole::equals).isPresent())
        .findFirst()
        .ifPresentOrElse(
            selected::set,
            () -> {
              if (features.stream().noneMatch(feature -> feature.open(whole))) {
                storage.open(whole);
              }
            });
  }

  /** Lists a page, if it is new, and selects it. A page with a file joins the recent files. */
  public void show(Document document) {
    if (!documents.contains(document)) {
      list(document);
      document.file().ifPresent(storage::remember);
    }
    selected.set(document);
  }

  /** Lists what is not yet listed, without selecting it. */
  @Internal
  public void list(Document document) {
    documents.add(document);
    if (document instanceof LoopSession loop) {
      loops.add(loop);
    }
  }

  /** Lists offline loops that have no file of their own, and selects the first. */
  public List<LoopSession> add(List<Loop> opened) {
    List<LoopSession> sessions = opened.stream().map(this::unlisted).toList();
    sessions.forEach(this::list);
    sessions.stream().findFirst().ifPresent(selected::set);
    return sessions;
  }

  /** An offline loop that is in no list, for editing an instance within another screen. */
  public LoopSession unlisted(Loop loop) {
    return new LoopSession(this, loop);
  }

  /** The connection to the CPU of that {@link Plc#name}, so that a second need not be opened. */
  public Optional<Connection> connection(String cpuName) {
    return connections.stream()
        .filter(connection -> connection.plc().name().equals(cpuName))
        .findFirst();
  }

  /**
   * Puts loops on a connected CPU, each at its own location, and selects the first. The workspace
   * owns the CPU from here on. Where a loop is already open there, that one stands for it.
   */
  public Connection connect(Plc plc, List<LoopSession> joining) {
    Optional<Connection> known =
        connections.stream().filter(open -> open.plc().equals(plc)).findFirst();
    Connection connection =
        known.orElseGet(
            () ->
                new Connection(
                    plc,
                    plc.isSimulated()
                        ? new PlanWriter(Journal.NONE, RestorePoints.NONE)
                        : new PlanWriter(
                            journal, RestorePoints.in(RestorePoints.folderOf(folders))),
                    this::say));
    List<LoopSession> shown = new ArrayList<>();
    for (LoopSession loop : joining) {
      Optional<LoopSession> twin =
          connection.loopAt(loop.location()).filter(other -> other.type().equals(loop.type()));
      if (twin.isEmpty() || (documents.contains(loop) && !twin.get().equals(loop))) {
        join(connection, loop);
      }
      shown.add(connection.loops().contains(loop) ? loop : twin.orElseThrow());
    }
    if (known.isEmpty()) {
      connections.add(connection);
      features.forEach(feature -> feature.connected(connection));
    }
    shown.stream().filter(documents::contains).findFirst().ifPresent(selected::set);
    return connection;
  }

  private void join(Connection connection, LoopSession loop) {
    leaving.leave(loop);
    connection.loops().add(loop);
    if (connection.simulator().isEmpty()) {
      loop.ties().station().set(connection.plc().identity());
    }
    loop.setConnection(connection);
    if (!documents.contains(loop) && !Processes.isProcess(loop.type())) {
      list(loop);
    }
  }

  /** Opens a scenario, running. */
  public Connection simulate(Scenario scenario) {
    return Simulations.start(this, scenario, null);
  }

  /** Tries a copy of the loop in the simulator; the loop, its file and its CPU are left alone. */
  public void tryInSimulator(LoopSession loop) {
    Simulations.tryOut(this, loop);
  }

  /** Takes a loop offline, unless a screen that is using the connection objects. */
  public void disconnect(LoopSession loop) {
    leaving.disconnect(List.of(loop));
  }

  /** Takes all of a CPU's loops offline, unless a screen that is using one of them objects. */
  @Internal
  public void disconnect(Connection connection) {
    leaving.disconnect(List.copyOf(connection.loops()));
  }

  /** Closes a document, after asking about what would be lost. A simulation closes as a whole. */
  public boolean close(Document document) {
    return closeTogether(List.of(document));
  }

  /** Closes all of these or, if the user objects to one, none. */
  @Internal
  public boolean closeTogether(List<Document> going) {
    List<Document> whole =
        going.stream()
            .<Document>flatMap(
                document ->
                    document instanceof LoopSession loop && loop.simulator().isPresent()
                        ? loop.connected().orElseThrow().loops().stream()
                        : Stream.of(document))
            .distinct()
            .toList();
    return plant.remove(whole, () -> leaving.close(whole));
  }

  /** Leaves the window empty, after asking about what would be lost. */
  @Internal
  public boolean closePlant() {
    return plant.close(() -> leaving.close(leaving.everything()));
  }

  /** Asks about everything that would be lost, and closes it all unless the user objects. */
  public boolean closeAll() {
    return lifetime.mayClose() && closePlant();
  }

  /** Closes everything without asking, and ends the background work. */
  public void shutDown() {
    leaving.discard(leaving.everything());
    lifetime.close();
    jobs.close();
    settings.flush();
  }
}
