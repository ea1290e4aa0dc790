package loopdesk.app.health;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Ties;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.loop.Loop;
import loopdesk.core.plant.Plant;
import loopdesk.core.survey.Choices;
import loopdesk.core.survey.Link;
import loopdesk.core.survey.Survey;
import loopdesk.core.survey.SurveyReport;
import loopdesk.core.survey.SurveyTaps;
import loopdesk.core.trend.Tap;
import loopdesk.core.wiring.LoopWiring;
import org.jspecify.annotations.Nullable;

/**
 * A window's present survey, the one that it is compared with, and the overview's rows. FX thread
 * only.
 */
@Internal
public final class Surveys {
  private static final Texts TEXT = Texts.of("survey");

  /** An open loop, a surveyed one, or both. */
  public record Row(
      ObservableValue<String> title, Optional<LoopSession> session, Optional<LoopHealth> health) {}

  final ObjectProperty<Survey> survey = new SimpleObjectProperty<>(Survey.NONE);
  final ObjectProperty<@Nullable Survey> earlier = new SimpleObjectProperty<>();
  final ObjectProperty<@Nullable SurveyRun> running = new SimpleObjectProperty<>();
  final StringProperty progress = new SimpleStringProperty("");

  private final Workspace workspace;
  private final ObservableList<Row> rows = FXCollections.observableArrayList();
  private final BooleanProperty hasResult = new SimpleBooleanProperty();
  private String title = "";

  /** Known only for a survey of the open loops: a name in a file proves nothing. */
  private Map<String, LoopSession> sessions = Map.of();

  private Surveys(Workspace workspace) {
    this.workspace = workspace;
    workspace.loops().addListener((ListChangeListener<LoopSession>) change -> loopsChanged());
    Ui.onChange(this::arrange, survey, earlier);
    arrange();
  }

  public static Surveys of(Workspace workspace) {
    return workspace.lifetime().attachment(Surveys.class, () -> new Surveys(workspace));
  }

  /** The surveyed loops, worst first, and then the other open ones. Do not modify. */
  public ObservableList<Row> rows() {
    return rows;
  }

  public BooleanProperty hasResult() {
    return hasResult;
  }

  Optional<LoopSession> session(String name) {
    return Optional.ofNullable(sessions.get(name)).filter(workspace.loops()::contains);
  }

  /** A survey of open loops goes with the last of them. */
  private void loopsChanged() {
    if (!sessions.isEmpty() && sessions.values().stream().noneMatch(workspace.loops()::contains)) {
      showFiles("", Survey.NONE);
    }
    arrange();
  }

  private void arrange() {
    List<Row> all = new ArrayList<>();
    Set<LoopSession> others = new LinkedHashSet<>(workspace.loops());
    for (LoopHealth loop : survey.get().ranked()) {
      String mark = survey.get().masterOf(loop.name()).isPresent() ? "↳ " : "";
      // It may have been named since.
      ObservableValue<String> name =
          session(loop.name())
              .map(open -> open.loop().map(Loop::name))
              .orElse(new SimpleStringProperty(loop.name()));
      all.add(new Row(name.map(now -> mark + now), session(loop.name()), Optional.of(loop)));
      session(loop.name()).ifPresent(others::remove);
    }
    others.forEach(loop -> all.add(new Row(loop.title(), Optional.of(loop), Optional.empty())));
    hasResult.set(!survey.get().loops().isEmpty());
    rows.setAll(all);
  }

  void showFiles(String name, Survey found) {
    title = name;
    sessions = Map.of();
    survey.set(found);
  }

  void start(Connection cpu, List<LoopSession> loops, SurveyRun.Plan plan) {
    Map<String, LoopSession> named = new LinkedHashMap<>();
    loops.forEach(loop -> named.put(Survey.unused(loop.loop().get().name(), named.keySet()), loop));
    Tap tap =
        SurveyTaps.of(
            cpu.plc(),
            named.entrySet().stream()
                .map(
                    one ->
                        new Tap.Watched(
                            one.getKey(),
                            one.getValue().type(),
                            one.getValue().location(),
                            one.getValue().loop().get().unit()))
                .toList());
    SurveyRun run =
        new SurveyRun(
            plan,
            tap,
            cpu.simulator().isPresent(),
            new Watcher(cpu.plc().name(), plan.file(), named));
    running.set(run);
    cpu.lifetime()
        .guard(
            () ->
                !run.equals(running.get())
                    || workspace
                        .dialogs()
                        .confirm(
                            TEXT.title("survey"),
                            "health#surveys",
                            TEXT.get("survey.end"),
                            TEXT.get("survey.stop")));
    cpu.lifetime().onClose(() -> run.release(workspace.jobs()));
  }

  /** Shows a survey of open loops, and gives each of them its health and its master. */
  private void adopt(String name, Path archive, Map<String, LoopSession> named, Survey found) {
    Survey known = withWiring(found, named);
    title = name;
    sessions = named;
    named.forEach(
        (key, loop) -> {
          Ties ties = loop.ties();
          ties.surveyed().set(new Plant.Surveyed(archive, key));
          ties.health().set(known.find(key).orElse(null));
          known
              .masterOf(key)
              .filter(link -> ties.master().get() == null)
              .ifPresent(link -> ties.master().set(named.get(link.master())));
        });
    if (!workspace.plant().archives().contains(archive)) {
      workspace.plant().addArchive(archive, null);
    }
    survey.set(known);
  }

  /** Loops that came from a project know what feeds their setpoints. */
  private static Survey withWiring(Survey found, Map<String, LoopSession> named) {
    Survey known = found;
    for (Map.Entry<String, LoopSession> slave : named.entrySet()) {
      LoopWiring wiring = slave.getValue().wiring().orElse(null);
      for (Map.Entry<String, LoopSession> master : named.entrySet()) {
        if (wiring != null
            && Link.isWired(master.getValue().type(), master.getValue().location(), wiring)) {
          known = known.withWired(master.getKey(), slave.getKey());
        }
      }
    }
    return known;
  }

  /** Diagnoses again the archives in which a plant's loops were last surveyed. */
  void restore(List<Path> missing) {
    Map<Path, Map<String, LoopSession>> byArchive = new LinkedHashMap<>();
    for (LoopSession loop : workspace.loops()) {
      Plant.Surveyed surveyed = loop.ties().surveyed().get();
      if (surveyed != null && !missing.contains(surveyed.archive())) {
        byArchive
            .computeIfAbsent(surveyed.archive(), key -> new LinkedHashMap<>())
            .put(surveyed.name(), loop);
      }
    }
    byArchive.forEach(
        (archive, named) ->
            workspace
                .jobs()
                .run(
                    TEXT.title("files"),
                    work -> Survey.read(List.of(archive), Choices.NONE, work),
                    found -> {
                      if (named.values().stream().anyMatch(workspace.loops()::contains)) {
                        adopt(UserFiles.baseName(archive), archive, named, found);
                      }
                    }));
  }

  public ObservableValue<Boolean> isRunning() {
    return running.isNotNull();
  }

  private final class Watcher implements SurveyRun.Listener {
    private final String cpu;
    private final Path archive;
    private final Map<String, LoopSession> named;

    Watcher(String cpu, Path archive, Map<String, LoopSession> named) {
      this.archive = archive.toAbsolutePath().normalize();
      this.cpu = cpu;
      this.named = named;
    }

    @Override
    public void progress(String text) {
      progress.set(text);
    }

    @Override
    public void found(Survey found) {
      adopt(cpu, archive, named, found);
    }

    @Override
    public void ended(@Nullable RuntimeException failure) {
      running.set(null);
      progress.set("");
      if (failure != null) {
        workspace.dialogs().error(TEXT.title("survey"), failure);
      }
    }
  }

  void compare() {
    List<Path> files =
        workspace.dialogs().files().openAll(TEXT.title("compare"), HealthFeature.records());
    if (!files.isEmpty()) {
      workspace
          .jobs()
          .run(TEXT.title("compare"), work -> Survey.read(files, Choices.NONE, work), earlier::set);
    }
  }

  void saveReport() {
    SurveyReport report = new SurveyReport(title, survey.get(), earlier.get());
    workspace
        .dialogs()
        .files()
        .save(TEXT.title("report"), "health.html", FileKind.of(TEXT.get("report.kind"), "html"))
        .ifPresent(
            file ->
                workspace
                    .jobs()
                    .run(
                        TEXT.title("report"),
                        work -> {
                          report.write(file);
                          return file;
                        },
                        saved -> workspace.say(TEXT.get("report.saved", saved))));
  }
}
