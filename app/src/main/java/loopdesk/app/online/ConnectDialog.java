package loopdesk.app.online;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.VBox;
import loopdesk.app.project.ProjectFeature;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Job;
import loopdesk.app.ui.Jobs;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Plausibility;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.Stations;
import loopdesk.core.source.Narrowing;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.link.ConnectionCheck;
import loopdesk.link.Discovery;
import loopdesk.link.S7Link;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * Connects, read-only, and finds or checks the controllers. After a failure it stays open with the
 * reason.
 */
final class ConnectDialog {
  private static final Texts TEXT = Texts.of("online");

  private final Workspace workspace;
  private final List<LoopSession> known;
  private final ConnectForm form;
  private final Label problem = Ui.note(Finding.Severity.ERROR, "");
  private final ProgressBar progress = new ProgressBar();
  private final ObjectProperty<@Nullable Job> job = new SimpleObjectProperty<>();
  private final Dialog<ButtonType> dialog;
  private Runnable release = () -> {};

  /** {@code known} are the loops that go online; without any, the CPU's own are opened. */
  ConnectDialog(Workspace workspace, List<LoopSession> known) {
    this.workspace = workspace;
    this.known = known;
    form =
        new ConnectForm(
            workspace.settings(),
            known.isEmpty() ? null : known.get(0).loop().get(),
            known.size() < 2);
    problem.setId("formProblem");
    problem.setPrefWidth(480);
    progress.setMaxWidth(Double.MAX_VALUE);
    progress.progressProperty().bind(job.flatMap(Job::progress).orElse(0));
    progress.visibleProperty().bind(job.isNotNull());
    form.disableProperty().bind(job.isNotNull());
    Label promise = Ui.paragraph(TEXT.get("readOnly"), Styles.TEXT_MUTED);
    promise.setPrefWidth(480);
    Button check =
        Ui.button(
            "check",
            Texts.of("link").get("check.button"),
            Feather.ACTIVITY,
            () -> guarded(this::check));
    check.disableProperty().bind(job.isNotNull());
    ButtonType ok = Dialogs.ok(TEXT.get("connect.ok"));
    dialog =
        workspace
            .dialogs()
            .create(
                TEXT.get("connect.title"),
                "online#connecting",
                new VBox(
                    10,
                    form,
                    promise,
                    check,
                    Ui.shownWhen(problem, problem.textProperty().isNotEmpty()),
                    progress),
                ok,
                Dialogs.cancel());
    Node button = dialog.getDialogPane().lookupButton(ok);
    button.disableProperty().bind(job.isNotNull());
    button.addEventFilter(
        ActionEvent.ACTION,
        event -> {
          event.consume();
          guarded(this::attempt);
        });
    dialog.setOnHidden(
        event -> {
          Optional.ofNullable(job.get()).ifPresent(Job::cancel);
          release.run();
        });
  }

  void show() {
    dialog.show();
  }

  private void guarded(Runnable action) {
    try {
      action.run();
    } catch (InputException refused) {
      fail(refused);
    }
  }

  private void check() {
    ConnectionCheck check =
        new ConnectionCheck(form.endpoint(), form.password(), form.wanted().db(), form.cap());
    problem.setText("");
    watch(
        workspace
            .jobs()
            .run(
                Texts.of("link").get("check.title"),
                check::run,
                report -> CheckDialog.show(workspace, report),
                this::fail));
  }

  private void watch(Job started) {
    job.set(started);
    Ui.onChange(() -> job.set(null), started.active());
  }

  private void fail(Throwable failure) {
    problem.setText(Dialogs.explain(failure));
    dialog.getDialogPane().getScene().getWindow().sizeToScene();
  }

  private void attempt() {
    if (known.size() > 1) {
      Reconnection all = new Reconnection(known);
      dial(
          all::check,
          (link, objections) -> closeFor(link, () -> all.finish(workspace, link, objections)));
      return;
    }
    Narrowing wanted = form.wanted();
    Optional<Loop> joining = known.stream().map(loop -> loop.loop().get()).findFirst();
    Optional<Loop> scattered = joining.filter(loop -> !loop.type().hasAddresses());
    scattered.ifPresent(loop -> loop.placement().requireComplete());
    joining
        .filter(
            loop ->
                !loop.inputs().bindings().isEmpty()
                    && !wanted.over(loop.location()).equals(loop.location()))
        .ifPresent(
            loop -> {
              throw new InputException(Texts.of("binding").get("otherPlace", loop.location()));
            });
    if (joining.isPresent() && scattered.isEmpty() && wanted.db() == null) {
      throw new InputException(TEXT.get("db.missing"));
    }
    dial(
        (link, report) ->
            scattered
                .map(loop -> only(link, loop.withInstance(loop.on(link).read())))
                .orElseGet(() -> search(link, wanted, report)),
        this::found);
  }

  private <T> void dial(BiFunction<S7Link, Progress, T> look, BiConsumer<S7Link, T> done) {
    Endpoint endpoint = form.endpoint();
    String password = form.password();
    int cap = form.cap();
    problem.setText("");
    Optional<S7Link> open = workspace.connection(endpoint.toString()).flatMap(Connection::link);
    CompletableFuture<S7Link> made = new CompletableFuture<>();
    Job started =
        workspace
            .jobs()
            .run(
                TEXT.get("connect.title"),
                report -> {
                  S7Link link = open.orElseGet(() -> S7Link.connect(endpoint, password));
                  link.setCap(cap);
                  made.complete(link);
                  return look.apply(link, report);
                },
                result -> done.accept(made.join(), result),
                this::fail);
    watch(started);
    // However it ends, a link that no loop has come to use is closed.
    Runnable before = release;
    release =
        () -> {
          var unused =
              made.thenAcceptAsync(
                  link -> {
                    if (workspace.connections().stream()
                        .noneMatch(connection -> connection.plc().equals(link))) {
                      Jobs.daemons("close").newThread(link::close).start();
                    }
                  },
                  Platform::runLater);
        };
    before.run();
  }

  private static Inventory search(S7Link link, Narrowing wanted, Progress progress) {
    Integer db = wanted.db();
    if (db == null || wanted.offset() == null) {
      Inventory all =
          db == null ? Discovery.all(link, progress) : Discovery.of(link, List.of(db), progress);
      List<Found> matching = wanted.filter(all);
      if (!matching.isEmpty()) {
        return new Inventory(all.name(), all.dbs(), matching, List.of(), all.notes());
      }
      if (db == null) {
        throw new InputException(
            String.join(" ", all.summary(), String.join(" ", all.notes()), TEXT.get("noneFound")));
      }
    }
    return only(link, Discovery.one(link, wanted));
  }

  private static Inventory only(S7Link link, Loop loop) {
    return new Inventory(
        link.name(),
        1,
        List.of(
            Found.of(loop.instance(), loop.location(), loop.systemBlock(), Found.Certainty.GUESS)),
        List.of(),
        List.of());
  }

  private void found(S7Link link, Inventory inventory) {
    Found first = inventory.controllers().get(0);
    Optional<String> doubt =
        inventory.controllers().size() == 1
            ? Plausibility.doubt(first.instance())
            : Optional.empty();
    if (doubt.isPresent()
        && !workspace
            .dialogs()
            .confirm(
                TEXT.get("connect.title"),
                "online#connecting",
                TEXT.get("implausible", first.location(), first.type(), doubt.get()),
                TEXT.get("implausible.ok"))) {
      return;
    }
    closeFor(
        link,
        () -> {
          if (known.isEmpty()) {
            openChosen(link, inventory);
          } else {
            known
                .get(0)
                .update(
                    loop ->
                        loop.placedAt(first.location().db(), first.location().offset())
                            .withEndpoint(link.endpoint()));
            workspace.connect(link, known);
          }
        });
  }

  /** Closes the dialog and goes on, unless the user objects to the station that has answered. */
  private void closeFor(S7Link link, Runnable next) {
    Optional<CpuIdentity> other =
        known.stream()
            .map(LoopSession::ties)
            .filter(ties -> ties.isOfAnotherStation(link.identity()))
            .flatMap(ties -> Stream.ofNullable(ties.station().get()))
            .findFirst();
    Texts plant = Texts.of("plant");
    if (other.isEmpty()
        || workspace
            .dialogs()
            .confirm(
                TEXT.get("connect.title"),
                "plant#connect-again",
                plant.get(
                    Stations.differ(other.get(), link.identity())
                        ? "otherStation"
                        : "namelessStation",
                    Stations.describe(other.get()),
                    link.name(),
                    Stations.describe(link.identity())),
                plant.get("otherStation.ok"))) {
      Runnable afterwards = release;
      release = () -> {};
      dialog.close();
      next.run();
      afterwards.run();
    }
  }

  private void openChosen(S7Link link, Inventory inventory) {
    List<LoopSession> chosen = new Chooser(workspace, link, inventory).choose();
    if (!chosen.isEmpty()) {
      workspace.connect(link, chosen);
    }
    if (chosen.size() > 1) {
      workspace.feature(ProjectFeature.class).showOverview();
    }
  }
}
