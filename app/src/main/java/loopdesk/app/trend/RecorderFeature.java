package loopdesk.app.trend;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Feature;
import loopdesk.app.session.Lifetime;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.table.Trace;
import loopdesk.core.table.Traces;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.RecorderSettings;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The trend below each connected loop, archives as pages, and the Recorder menu. */
public final class RecorderFeature implements Feature {
  private static final Texts TEXT = Texts.of("recorder");

  private final Workspace workspace;
  private final Consumer<Trend> tune;
  private final Set<TrendPane> panes = new HashSet<>();
  private final ObjectProperty<@Nullable TrendPane> current = new SimpleObjectProperty<>();

  /** {@code tune} takes a trend whose range the user wants to tune from. */
  public RecorderFeature(Workspace workspace, Consumer<Trend> tune) {
    this.workspace = workspace;
    this.tune = tune;
    // This listens before the window does, which then asks for the pane below a loop.
    Ui.onChange(
        () ->
            current.set(
                workspace.selected().get() instanceof TrendPage page ? page.content() : null),
        workspace.selected());
    Ui.onChange(() -> workspace.loop().ifPresent(this::favour), workspace.selectedLoop());
  }

  /** A simulator's loops share one trend. */
  private void favour(LoopSession loop) {
    if (loop.simulator().isPresent()) {
      pane(loop).ifPresent(shared -> shared.trend.favour(Recordings.processSignal(loop)));
    }
  }

  @Override
  public List<Action> actions() {
    List<Action> actions = new ArrayList<>(TrendActions.of(current, tune));
    actions.add(
        3,
        new Action(
                "recordSeveral",
                Action.Menu.RECORDER,
                TEXT.get("recordSeveral"),
                Feather.LIST,
                this::recordSeveral)
            .enabledWhen(
                Bindings.createBooleanBinding(
                    () ->
                        workspace.connections().stream()
                            .anyMatch(connection -> connection.simulator().isEmpty()),
                    workspace.connections())));
    actions.add(
        5,
        new Action(
            "openArchive",
            Action.Menu.RECORDER,
            TEXT.get("openArchive"),
            Feather.FOLDER,
            () ->
                workspace
                    .dialogs()
                    .files()
                    .open(TEXT.get("kind"), TrendFiles.kind())
                    .ifPresent(workspace::open)));
    return actions;
  }

  @Override
  public Optional<Node> below(LoopSession loop) {
    Optional<TrendPane> pane = pane(loop);
    current.set(pane.orElse(null));
    favour(loop);
    return pane.map(Node.class::cast);
  }

  /** The loop's recording, which starts now if the loop is connected and has none. */
  public Optional<LiveTrend> live(LoopSession loop) {
    return pane(loop).map(pane -> pane.live);
  }

  /** Makes sure that the loop has curves in the trend that the loops of its simulation share. */
  @Internal
  public void include(LoopSession loop) {
    live(loop).ifPresent(shared -> shared.include(Recordings.usualSignals(loop)));
  }

  private Optional<TrendPane> pane(LoopSession loop) {
    if (loop.simulator().isPresent()) {
      return loop.connected().orElseThrow().lifetime().find(TrendPane.class);
    }
    return loop.isOnline()
        ? Optional.of(attach(loop.lifetime(), () -> Recordings.of(loop)))
        : loop.lifetime().find(TrendPane.class);
  }

  @Override
  public void connected(Connection connection) {
    connection
        .simulator()
        .ifPresent(cpu -> attach(connection.lifetime(), () -> Recordings.of(workspace, cpu)));
  }

  private TrendPane attach(Lifetime owner, Supplier<LiveTrend> start) {
    return owner.attachment(
        TrendPane.class,
        () -> {
          LiveTrend live = start.get();
          TrendPane pane = newPane(live.trend(), live);
          owner.guard(live::mayClose);
          owner.onClose(
              () -> {
                panes.remove(pane);
                live.close();
              });
          return pane;
        });
  }

  private TrendPane newPane(Trend trend, @Nullable LiveTrend live) {
    TrendPane pane = new TrendPane(trend, live, tune);
    panes.add(pane);
    return pane;
  }

  private void recordSeveral() {
    Recordings.ofSeveral(workspace)
        .ifPresent(
            live -> {
              TrendPane pane = newPane(live.trend(), live);
              workspace.show(
                  new TrendPage(
                      pane,
                      Optional.empty(),
                      () -> {
                        panes.remove(pane);
                        live.named.set(null);
                        live.close();
                      }));
            });
  }

  /** Whether any trend is reading or writing this file. */
  boolean isOpen(Path file) {
    return panes.stream()
        .flatMap(
            pane ->
                Stream.concat(
                    pane.trend.archive().stream(),
                    Stream.ofNullable(pane.trend.overlay.get()).map(Frame.Overlay::archive)))
        .anyMatch(archive -> archive.file().toAbsolutePath().normalize().equals(file));
  }

  @Override
  public List<FileKind> fileKinds() {
    return List.of(TrendFiles.kind());
  }

  @Override
  public boolean open(Path file) {
    boolean archive = UserFiles.extension(file).equals(Archive.EXTENSION);
    if (archive) {
      show(UserFiles.baseName(file), progress -> file, false);
    }
    return archive;
  }

  /** Shows imported signals as an archive, which is deleted when its page closes. */
  public void show(String name, Trace trace) {
    show(
        name,
        progress -> {
          Path file = LiveTrend.scratch(workspace).next(name);
          Traces.store(trace, file, progress);
          return file;
        },
        true);
  }

  private void show(String name, Function<Progress, Path> source, boolean temporary) {
    record Opened(Archive archive, List<Channel> channels, Archive.Extent extent) {}
    workspace
        .jobs()
        .run(
            Texts.of("session").get("open.title", name),
            progress -> {
              Archive archive = Archive.open(source.apply(progress));
              try {
                return new Opened(archive, archive.channels(), archive.extent());
              } catch (RuntimeException damaged) {
                archive.close();
                throw damaged;
              }
            },
            opened -> {
              Path file = opened.archive.file();
              Trend trend =
                  new Trend(
                      workspace,
                      name,
                      RecorderSettings.USUAL.withCurves(
                          opened.channels.stream()
                              .map(channel -> RecorderSettings.Curve.of(channel.name()))
                              .toList()));
              trend.show(opened.extent.from(), opened.extent.to() - opened.extent.from());
              trend.archive.set(opened.archive);
              TrendPane pane = newPane(trend, null);
              workspace.show(
                  new TrendPage(
                      pane,
                      temporary ? Optional.empty() : Optional.of(file),
                      () -> {
                        panes.remove(pane);
                        trend.close();
                        workspace
                            .jobs()
                            .executor()
                            .execute(
                                () -> {
                                  opened.archive.close();
                                  if (temporary) {
                                    LiveTrend.scratch(workspace).delete(file);
                                  }
                                });
                      }));
            });
  }
}
