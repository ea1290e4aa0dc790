package loopdesk.app.wizard;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Screen;
import loopdesk.app.session.LoopSession;
import loopdesk.app.trend.TrendView;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import org.controlsfx.dialog.Wizard;
import org.controlsfx.dialog.WizardPane;
import org.jspecify.annotations.Nullable;

/** The wizard's frame: five pages, with the live trend below each. */
final class TuningWizard {
  private static final Texts TEXT = Texts.of("wizard");
  private static final List<String> PAGES = List.of("check", "limits", "run", "review", "apply");
  private static final int LIMITS = 1;
  private static final int RUN = 2;

  private final WizardModel model;
  private final Wizard wizard;
  private final TrendView trend;
  private @Nullable StepPane current;

  private TuningWizard(LoopSession loop) {
    model = new WizardModel(loop);
    trend = new TrendView(model.trend.trend());
    wizard =
        new Wizard(
            model.workspace.dialogs().owner(), TEXT.get("title") + ": " + loop.loop().get().name());
    wizard.setReadSettings(false);
    Dialog<ButtonType> dialog = wizard.getDialog();
    dialog.initModality(Modality.WINDOW_MODAL);
    dialog.setResizable(true);
    dialog.setOnCloseRequest(
        event -> {
          if (!mayClose()) {
            event.consume();
          }
        });
    List<Step> steps =
        List.of(
            new CheckStep(model),
            new LimitsStep(model),
            new RunStep(model),
            Outcomes.review(model),
            Outcomes.apply(model));
    wizard.setFlow(
        new Wizard.LinearFlow(
            IntStream.range(0, steps.size())
                .<WizardPane>mapToObj(i -> new StepPane(i, steps.get(i)))
                .toList()));
  }

  /** Returns when the wizard is closed. */
  static void show(LoopSession loop) {
    TuningWizard open = new TuningWizard(loop);
    Timeline clock =
        new Timeline(new KeyFrame(javafx.util.Duration.millis(200), event -> open.refresh()));
    clock.setCycleCount(Animation.INDEFINITE);
    clock.play();
    open.wizard.showAndWait();
    clock.stop();
    open.model.close();
  }

  /** Two boxes of equal width. */
  static HBox columns(Region left, Region right) {
    for (Region box : List.of(left, right)) {
      box.setPrefWidth(1);
      HBox.setHgrow(box, Priority.ALWAYS);
    }
    return new HBox(10, left, right);
  }

  private void refresh() {
    StepPane pane = current;
    if (pane != null) {
      wizard.setInvalid(!pane.step.isComplete());
      pane.button(ButtonBar.ButtonData.BACK_PREVIOUS)
          .ifPresent(back -> back.setVisible(pane.index > 0 && !model.isRunning()));
    }
  }

  /** A running test is aborted first, with the wizard still open to show how that went. */
  private boolean mayClose() {
    boolean running = model.isRunning();
    if (running
        && model
            .workspace
            .dialogs()
            .confirm(
                TEXT.get("abort"),
                "wizard#safety",
                TEXT.get("abort.question"),
                TEXT.get("abort"))) {
      model.abort();
    }
    return !running;
  }

  private final class StepPane extends WizardPane {
    private final int index;
    private final Step step;
    private final VBox body = new VBox(8);
    private boolean leaving;

    StepPane(int index, Step step) {
      this.index = index;
      this.step = step;
      HBox trail = Ui.styled(Ui.row(), "wizard-trail");
      for (int i = 0; i < PAGES.size(); i++) {
        trail
            .getChildren()
            .add(
                Ui.label(
                    (i + 1) + "  " + TEXT.get("page." + PAGES.get(i)),
                    "crumb",
                    i == index ? "current" : "other"));
      }
      trail
          .getChildren()
          .addAll(
              Ui.spacer(),
              Ui.label(
                  model.loop.isOnline()
                      ? "ONLINE  " + model.connection.plc().name()
                      : Texts.of("looppage").get("state.SIMULATION"),
                  "crumb",
                  model.loop.isOnline() ? "plant" : "simulated"));
      body.getChildren().addAll(trail, step.content());
      Rectangle2D screen = Screen.getPrimary().getVisualBounds();
      body.setPrefSize(
          Math.min(1120, screen.getWidth() - 60), Math.min(590, screen.getHeight() - 140));
      if (index != RUN && step.content() instanceof Region region) {
        region.setPrefHeight(index > RUN ? 370 : 290);
        region.setMinHeight(0);
        VBox.setVgrow(region, Priority.ALWAYS);
      }
      // ControlsFX's own sheet adds only a picture, which would take the room of a column.
      getStylesheets().clear();
      setContent(body);
      model.workspace.dialogs().addHelp(this, "wizard");
      // On the pane, so that it comes before the wizard's own handlers on the buttons.
      addEventFilter(
          ActionEvent.ACTION,
          event -> {
            if (event.getTarget() instanceof Button pressed
                && !allows(ButtonBar.getButtonData(pressed))) {
              event.consume();
            }
          });
    }

    private boolean allows(ButtonBar.@Nullable ButtonData button) {
      if (button != ButtonBar.ButtonData.NEXT_FORWARD) {
        return !leaving && (button != ButtonBar.ButtonData.CANCEL_CLOSE || mayClose());
      }
      if (leaving || !step.isComplete()) {
        return false;
      }
      leaving = true;
      try {
        return step.leave();
      } finally {
        leaving = false;
      }
    }

    private Optional<Button> button(ButtonBar.ButtonData data) {
      return getButtonTypes().stream()
          .filter(type -> type.getButtonData() == data)
          .findFirst()
          .map(type -> (Button) lookupButton(type));
    }

    @Override
    public void onEnteringPage(Wizard entered) {
      current = this;
      Map.of(
              ButtonBar.ButtonData.BACK_PREVIOUS,
              "back",
              ButtonBar.ButtonData.NEXT_FORWARD,
              "next",
              ButtonBar.ButtonData.FINISH,
              "finish",
              ButtonBar.ButtonData.CANCEL_CLOSE,
              "cancel")
          .forEach(
              (data, id) ->
                  button(data)
                      .ifPresent(
                          button -> {
                            button.setId("wizard-" + id);
                            button.setText(
                                TEXT.get(id.equals("next") && index == LIMITS ? "start" : id));
                            // Enter must not start a test on a plant.
                            button.setDefaultButton(id.equals("next") && index != LIMITS);
                            ButtonBar.setButtonUniformSize(button, false);
                          }));
      body.getChildren().remove(trend);
      body.getChildren().add(trend);
      trend.setPrefHeight(index > RUN ? 170 : 250);
      VBox.setVgrow(trend, Priority.ALWAYS);
      step.enter();
      Platform.runLater(TuningWizard.this::refresh);
    }
  }
}
