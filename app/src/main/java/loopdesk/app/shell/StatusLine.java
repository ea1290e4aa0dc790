package loopdesk.app.shell;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Job;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * The last message, the newest running job with its progress and a way to cancel it, and the load
 * on the CPU.
 */
final class StatusLine extends HBox {
  private static final Texts TEXT = Texts.of("shell");

  StatusLine(Workspace workspace) {
    Label message = new Label();
    message.setId("status");
    message.textProperty().bind(workspace.status());
    ObservableList<Job> running = workspace.jobs().running();
    ObjectProperty<@Nullable Job> job = new SimpleObjectProperty<>();
    running.addListener(
        (ListChangeListener<Job>)
            change ->
                job.set(
                    running.stream()
                        .filter(each -> !each.title().isEmpty())
                        .reduce((first, second) -> second)
                        .orElse(null)));
    // Made when first needed, since it would hold up the window's start.
    Ui.onChange(
        () -> {
          if (getChildren().size() == 3) {
            getChildren().add(2, work(job));
          }
        },
        job);
    getChildren().addAll(message, Ui.spacer(), new LoadLabel(workspace));
    getStyleClass().add("status-line");
  }

  private static Node work(ObjectProperty<@Nullable Job> job) {
    Label step = new Label();
    step.textProperty()
        .bind(
            job.flatMap(
                now ->
                    now.step()
                        .map(text -> text.isEmpty() ? now.title() : now.title() + ": " + text)));
    ProgressBar bar = Ui.styled(new ProgressBar(0), Styles.SMALL);
    bar.progressProperty().bind(job.flatMap(Job::progress).orElse(0));
    Button cancel =
        Ui.iconButton(
            "cancelJob",
            TEXT.get("cancelJob"),
            Feather.X_CIRCLE,
            () -> Optional.ofNullable(job.get()).ifPresent(Job::cancel));
    HBox work =
        Ui.row(step, bar, Ui.shownWhen(cancel, job.flatMap(Job::cancellable).orElse(false)));
    return Ui.shownWhen(work, job.flatMap(Job::active).orElse(false));
  }
}
