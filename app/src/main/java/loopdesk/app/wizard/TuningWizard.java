package loopdesk.app.wizard;

import java.time.Duration;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Beat;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** The wizard as a page beneath its loop: when it looks, and what closing it takes. */
final class TuningWizard implements Page {
  private static final Texts TEXT = Texts.of("wizard");

  private final WizardModel model;
  private final Workspace workspace;
  private final WizardView view;
  private final Beat clock = new Beat(Duration.ofMillis(200), this::look);

  private TuningWizard(LoopSession loop) {
    workspace = loop.workspace();
    model = new WizardModel(loop);
    view = new WizardView(model, this::dismiss);
    model.lifetime.onClose(clock::stop);
    model.lifetime.watch(
        workspace.selected(),
        () -> {
          if (isShown()) {
            view.resume();
            clock.start();
          }
        });
    model.lifetime.watch(loop.connection(), () -> Platform.runLater(this::dismiss));
  }

  /** Shows the loop's wizard, which is made if it has none. */
  static void show(LoopSession loop) {
    TuningWizard wizard = of(loop).orElseGet(() -> new TuningWizard(loop));
    loop.workspace().show(wizard);
    wizard.view.takeFocus();
  }

  static Optional<TuningWizard> of(LoopSession loop) {
    return loop.workspace().documents().stream()
        .filter(TuningWizard.class::isInstance)
        .map(TuningWizard.class::cast)
        .filter(open -> open.model.loop.equals(loop))
        .findFirst();
  }

  boolean hasProposal() {
    return model
        .lastTest()
        .filter(test -> !test.isAbandoned() && test.hasOutcome())
        .flatMap(LoopTest::fitted)
        .isPresent();
  }

  boolean isShown() {
    return equals(workspace.selected().get());
  }

  private void look() {
    view.refresh();
    if (!model.isRunning()) {
      if (isShown()) {
        model.markSeen();
      } else {
        clock.stop();
      }
    }
  }

  /** Closes it, and shows the loop. */
  private void dismiss() {

    boolean shown = isShown();
    if (workspace.documents().contains(this) && workspace.close(this) && shown) {
      workspace.show(model.loop);
    }
  }

  @Override
  public Node content() {
    return view;
  }

  @Override
  public ObservableValue<String> title() {
    return new SimpleStringProperty(TEXT.get("short"));
  }

  @Override
  public ObservableValue<String> detail() {
    return model.loop.loop().map(loop -> loop.name());
  }

  @Override
  public Feather icon() {
    return Feather.COMPASS;
  }

  @Override
  public Optional<Document> parent() {
    return Optional.of(model.loop);
  }

  @Override
  public boolean needsConnection() {
    return true;
  }

  @Override
  public boolean confirmClose() {
    return !view.isBusy()
        && Tests.of(workspace).mayEnd(model.lastTest().stream().toList())
        && (!holdsProposal() || confirmLoss());
  }

  /** A test on a plant may have taken an hour. */
  private boolean holdsProposal() {
    return model.loop.isOnline()
        && model.connection.equals(model.loop.connection().get())
        && !view.isFinished()
        && hasProposal();
  }

  private boolean confirmLoss() {
    return workspace
        .dialogs()
        .confirm(
            TEXT.get("title"),
            "wizard",
            TEXT.get("discard.question", model.loop.loop().get().name()),
            Texts.of("ui").get("discard"));
  }

  @Override
  public void close() {
    model.close();
  }
}
