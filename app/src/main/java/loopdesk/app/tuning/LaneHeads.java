package loopdesk.app.tuning;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Pos;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import loopdesk.app.ui.Ui;
import loopdesk.core.table.Signal;

/** Beside each lane of a plot, the signal's name and a button for each part that it can play. */
final class LaneHeads extends Pane {
  private static final List<String> PILLS =
      List.of(Styles.LEFT_PILL, Styles.CENTER_PILL, Styles.RIGHT_PILL);

  private final SignalChoice choice;
  private final SignalPlot plot;

  LaneHeads(SignalChoice choice, SignalPlot plot) {
    this.choice = choice;
    this.plot = plot;
    setMinSize(USE_PREF_SIZE, 0);
    setPrefHeight(0);
    Ui.onChange(this::refresh, choice.listed, choice.top, choice.room, choice.picks);
    Ui.onChange(this::requestLayout, plot.heightProperty());
    setOnScroll(event -> choice.scrollTo(choice.top.get() - (int) Math.signum(event.getDeltaY())));
  }

  /** The heads are reused, so that scrolling makes no new controls. */
  private void refresh() {
    List<Signal> lanes = choice.lanes();
    while (getChildren().size() < lanes.size()) {
      getChildren().add(new Head());
    }
    getChildren().remove(lanes.size(), getChildren().size());
    for (int i = 0; i < lanes.size(); i++) {
      ((Head) getChildren().get(i)).show(lanes.get(i));
    }
  }

  /** As wide as the buttons need; a long name is cut. */
  @Override
  protected double computePrefWidth(double height) {
    return getChildren().stream()
        .mapToDouble(head -> ((Head) head).row.prefWidth(-1))
        .reduce(242, Math::max);
  }

  @Override
  protected void layoutChildren() {
    for (int i = 0; i < getChildren().size(); i++) {
      Rectangle2D lane = plot.lane(i);
      getChildren()
          .get(i)
          .resizeRelocate(0, Math.rint(lane.getMinY()), getWidth(), lane.getHeight());
    }
  }

  private final class Head extends VBox {
    private final Label name = Ui.label("", Styles.TEXT_BOLD);
    private final List<ToggleButton> buttons = new ArrayList<>();
    private final HBox row = new HBox();

    Head() {
      super(3);
      for (String pill : PILLS) {
        ToggleButton button =
            Ui.styled(
                new ToggleButton(Picks.Part.values()[buttons.size()].label()), pill, Styles.SMALL);
        // The plot's keys do the same, without three stops for each signal.
        button.setFocusTraversable(false);
        button.setStyle("-fx-padding: 3 8; -fx-font-size: 12px");
        buttons.add(button);
      }
      name.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
      name.setTooltip(Ui.tooltip(""));
      setAlignment(Pos.CENTER_LEFT);
      row.getChildren().addAll(buttons);
      getChildren().addAll(name, row);
    }

    void show(Signal signal) {
      name.setText(signal.heading().label());
      name.getTooltip().setText(name.getText());
      for (int i = 0; i < buttons.size(); i++) {
        Picks.Part part = Picks.Part.values()[i];
        ToggleButton button = buttons.get(i);
        button.setId(part + "-" + signal.heading().number());
        button.setAccessibleText(name.getText() + ": " + part.label());
        button.setSelected(signal.equals(choice.picks.get().get(part)));
        button.setOnAction(
            event -> {
              choice.pick(part, signal);
              refresh();
            });
      }
    }
  }
}
