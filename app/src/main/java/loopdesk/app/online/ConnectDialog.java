package loopdesk.app.online;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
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
import loopdesk.app.project.Controllers;
import loopdesk.app.project.ProjectFeature;
import loopdesk.app.session.Connection;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.FilteredTable;
import loopdesk.app.ui.Job;
import loopdesk.app.ui.Jobs;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Plausibility;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Endpoint;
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
  private final @Nullable LoopSession joining;
  private final ConnectForm form;
  private final Label problem = Ui.note(Finding.Severity.ERROR, "");
  private final ProgressBar progress = new ProgressBar();
  private final ObjectProperty<@Nullable Job> job = new SimpleObjectProperty<>();
  private final Dialog<ButtonType> dialog;
  private Runnable release = () -> {};

  /** {@code joining} is the loop that goes online; without one, the CPU's own are opened. */
  ConnectDialog(Workspace workspace, @Nullable LoopSession joining) {
    this.workspace = workspace;
    this.joining = joining;
    form = new ConnectForm(workspace.settings(), joining == null ? null : joining.loop().get());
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
    Endpoint endpoint = form.endpoint();
    Narrowing wanted = form.wanted();
    String password = form.password();
    int cap = form.cap();
    Optional<Loop> scattered =
        Optional.ofNullable(joining)
            .map(loop -> loop.loop().get())
            .filter(loop -> !loop.type().hasAddresses());
    scattered.ifPresent(loop -> loop.placement().requireComplete());
    if (joining != null
        && !joining.loop().get().inputs().bindings().isEmpty()
        && !wanted.over(joining.location()).equals(joining.location())) {
      throw new InputException(Texts.of("binding").get("otherPlace", joining.location()));
    }
    if (joining != null && scattered.isEmpty() && wanted.db() == null) {
      throw new InputException(TEXT.get("db.missing"));
    }
    problem.setText("");
    Optional<S7Link> known = workspace.connection(endpoint.toString()).flatMap(Connection::link);
    CompletableFuture<S7Link> made = new CompletableFuture<>();
    Job started =
        workspace
            .jobs()
            .run(
                TEXT.get("connect.title"),
                report -> {
                  S7Link link = known.orElseGet(() -> S7Link.connect(endpoint, password));
                  link.setCap(cap);
                  made.complete(link);
                  return scattered
                      .map(loop -> only(link, loop.withInstance(loop.on(link).read())))
                      .orElseGet(() -> search(link, wanted, report));
                },
                inventory -> found(made.join(), inventory),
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
    Runnable afterwards = release;
    release = () -> {};
    dialog.close();
    if (joining != null) {
      joining.update(
          loop ->
              loop.placedAt(first.location().db(), first.location().offset())
                  .withEndpoint(link.endpoint()));
      workspace.connect(link, List.of(joining));
    } else {
      List<Found> chosen =
          inventory.controllers().size() == 1 && inventory.notes().isEmpty()
              ? inventory.controllers()
              : choose(inventory);
      if (!chosen.isEmpty()) {
        workspace.connect(
            link,
            chosen.stream()
                .map(found -> workspace.unlisted(found.toLoop().withEndpoint(link.endpoint())))
                .toList());
      }
      if (chosen.size() > 1) {
        workspace.feature(ProjectFeature.class).showOverview();
      }
    }
    afterwards.run();
  }

  private List<Found> choose(Inventory inventory) {
    FilteredTable<Found> list = Controllers.table(inventory);
    list.table().getSelectionModel().selectAll();
    VBox content = new VBox(8, Controllers.summary(inventory), list);
    content.setPrefSize(700, 400);
    ButtonType ok = Dialogs.ok(TEXT.get("openSelected"));
    Dialog<ButtonType> chooser =
        workspace
            .dialogs()
            .create(
                inventory.name(),
                "step7#finding-the-controllers-on-a-cpu",
                content,
                ok,
                Dialogs.cancel());
    list.onOpen(found -> chooser.setResult(ok));
    return chooser.showAndWait().filter(ok::equals).isPresent()
        ? List.copyOf(list.table().getSelectionModel().getSelectedItems())
        : List.of();
  }
}
