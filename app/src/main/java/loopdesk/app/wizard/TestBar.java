package loopdesk.app.wizard;

import atlantafx.base.theme.Styles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import loopdesk.app.ui.Beat;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.guided.TestRun;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Each running test with its Abort, and each end that is yet to be seen, across the window. */
final class TestBar extends GridPane {
  private static final Texts TEXT = Texts.of("wizard");

  private final Tests tests;
  private final List<Runnable> updates = new ArrayList<>();
  private final Beat clock = new Beat(Duration.ofMillis(500), () -> updates.forEach(Runnable::run));

  TestBar(Tests tests) {
    this.tests = tests;
    setId("testBar");
    getStyleClass().add("test-bar");
    HelpTopic.set(this, "wizard#several-tests");
    tests.listed.addListener((ListChangeListener<LoopTest>) change -> arrange());
  }

  /** A dialog blocks the window's bar, so it gets a line of its own while tests run. */
  static Optional<Node> forDialog(Tests tests) {
    List<LoopTest> running = tests.running().stream().filter(test -> !test.isAbandoned()).toList();
    if (running.isEmpty()) {
      return Optional.empty();
    }
    Label text = Ui.label(TEXT.get("bar.running", Tests.names(running)));
    text.setGraphic(new FontIcon(Feather.ACTIVITY));
    Button abort =
        abortButton("abortTests", running.size() > 1 ? "abort.all" : "abort.ok", tests::abortAll);
    // Enter and Space are the dialog's.
    abort.setFocusTraversable(false);
    abort
        .disableProperty()
        .bind(Bindings.createBooleanBinding(() -> tests.running().isEmpty(), tests.listed));
    text.textProperty()
        .bind(
            Bindings.createStringBinding(
                () ->
                    tests.running().isEmpty()
                        ? TEXT.get("bar.over")
                        : TEXT.get("bar.running", Tests.names(tests.running())),
                tests.listed));
    return Optional.of(Ui.styled(Ui.row(filling(text), abort), "test-entry"));
  }

  private void arrange() {
    int count = tests.listed.size();
    int columns = count <= 3 ? Math.max(1, count) : count == 4 ? 2 : 3;
    updates.clear();
    getChildren().clear();
    getColumnConstraints().clear();
    for (int i = 0; i < columns; i++) {
      ColumnConstraints column = new ColumnConstraints();
      column.setPercentWidth(100.0 / columns);
      getColumnConstraints().add(column);
    }
    for (int i = 0; i < count; i++) {
      add(entry(tests.listed.get(i)), i % columns, i / columns);
    }
    updates.forEach(Runnable::run);
    if (tests.running().isEmpty()) {
      clock.stop();
    } else {
      clock.start();
    }
  }

  private Node entry(LoopTest test) {
    String place = test.loop.location().toString();
    Label name = Ui.label(test.loop.loop().get().name(), Styles.TEXT_BOLD);
    name.setMaxWidth(150);
    name.setMinWidth(USE_PREF_SIZE);
    Label state = filling(Ui.describe(Ui.label(""), ""));
    state.setId("testState-" + place);
    updates.add(
        () -> {
          state.setText(describe(test));
          state.setAccessibleText(name.getText() + ": " + state.getText());
          state.getTooltip().setText(state.getAccessibleText());
        });
    HBox entry =
        Ui.row(
            name,
            state,
            Ui.button(
                "showTest-" + place,
                TEXT.get("bar.show"),
                null,
                () -> TuningWizard.show(test.loop)));
    if (test.isRunning()) {
      name.setGraphic(new FontIcon(Feather.ACTIVITY));
      entry.getChildren().add(abortButton("abortTest-" + place, "abort", test::abort));
    } else {
      name.setGraphic(
          new FontIcon(test.isComplete() ? Feather.CHECK_CIRCLE : Feather.ALERT_TRIANGLE));
      entry.getStyleClass().add(test.isComplete() ? "complete" : "failed");
    }
    return Ui.styled(entry, "test-entry");
  }

  /** The most urgent words come first, since the line may be cut short. */
  private static String describe(LoopTest test) {
    TestRun.Result ended = test.result().get();
    if (ended == null) {
      return (test.headline() + "  ·  " + test.waitingFor()).strip();
    }
    return test.needsAttention()
        ? test.run.aftermath().orElseThrow().messageAfter(ended.ending().message())
            + " "
            + ended.ending().message()
        : test.isComplete() ? test.headline() : test.headline() + ": " + ended.ending().message();
  }

  private static Label filling(Label label) {
    label.setPrefWidth(1);
    label.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(label, Priority.ALWAYS);
    return label;
  }

  private static Button abortButton(String id, String key, Runnable abort) {
    return Ui.styled(Ui.button(id, TEXT.get(key), Feather.X_OCTAGON, abort), Styles.DANGER);
  }
}
