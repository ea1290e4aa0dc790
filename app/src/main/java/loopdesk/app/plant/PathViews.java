package loopdesk.app.plant;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import org.kordamp.ikonli.feather.Feather;

/** The path on the start page, and its next step below the tree. */
final class PathViews {
  private static final Texts TEXT = Texts.of("path");
  private static final String SETTING = "path.shown";
  private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");

  private final Workspace workspace;
  private final Guide guide;
  private final BooleanProperty wanted = new SimpleBooleanProperty();

  /** Someone who only plays with an example is left alone. */
  private final BooleanProperty begun = new SimpleBooleanProperty();

  PathViews(Workspace workspace) {
    this.workspace = workspace;
    guide = new Guide(workspace);
    wanted.set(Boolean.parseBoolean(workspace.settings().get(SETTING, "true")));
    Ui.onChange(() -> workspace.settings().set(SETTING, wanted.get()), wanted);
  }

  Node strip() {
    HBox steps = Ui.styled(new HBox(), "path-steps");
    Map<Step, Button> buttons = new EnumMap<>(Step.class);
    for (Step step : Step.values()) {
      Button button =
          Ui.button(
              "start-" + step.name().toLowerCase(Locale.ROOT),
              step.number() + "  " + step.title(),
              step.icon,
              () -> begin(step));
      button.setContentDisplay(ContentDisplay.TOP);
      button.setTooltip(Ui.tooltip(step.purpose()));
      button.setMinWidth(0);
      button.setPrefWidth(1);
      button.setMaxWidth(Double.MAX_VALUE);
      HBox.setHgrow(button, Priority.ALWAYS);
      buttons.put(step, button);
    }
    steps.getChildren().addAll(buttons.values());
    Label hint = Ui.paragraph("", Styles.TEXT_MUTED);
    VBox strip = new VBox(6, Ui.label(TEXT.get("title"), "start-heading"), steps, hint);
    HelpTopic.set(strip, "plant#the-path");
    follow(
        strip,
        next -> {
          hint.setText(
              next.hint() + (next.step() == Step.PROJECT ? " " + TEXT.get("practice") : ""));
          buttons.forEach(
              (step, button) -> {
                button.pseudoClassStateChanged(CURRENT, step == next.step());
                button.setDisable(guide.action(step).isEmpty());
              });
        });
    return strip;
  }

  private void begin(Step step) {
    wanted.set(true);
    begun.set(true);
    guide.action(step).ifPresent(Runnable::run);
  }

  Node card() {
    Label title = Ui.label("", "path-title");
    title.setId("pathStep");
    Label hint = Ui.paragraph("", "card-text");
    hint.setId("pathHint");
    Runnable goOn =
        () -> {
          // The button may vanish, and its focus must not fall to the banner's lock.
          title.requestFocus();
          guide.next().action().run();
        };
    Button go = Ui.styled(Ui.button("pathNext", "", null, goOn), Styles.ACCENT, Styles.SMALL);
    go.setMaxWidth(Double.MAX_VALUE);
    Button hide = Ui.iconButton("pathHide", TEXT.get("hide"), Feather.X, () -> wanted.set(false));
    VBox card = Ui.styled(new VBox(4, Ui.row(title, Ui.spacer(), hide), hint, go), "path-card");
    card.setMinHeight(Region.USE_PREF_SIZE);
    HelpTopic.set(card, "plant#the-path");
    follow(
        card,
        next -> {
          title.setText(
              TEXT.get("step", next.step().number(), Step.values().length, next.step().title()));
          hint.setText(next.hint());
          go.setText(next.button());
          Ui.show(go, !next.button().isEmpty());
          boolean real =
              workspace.loops().stream()
                  .anyMatch(
                      loop ->
                          loop.loop().get().endpoint() != null
                              || loop.ties().source().get() != null);
          Ui.show(
              card, wanted.get() && (real || begun.get()) && workspace.selected().get() != null);
        });
    return card;
  }

  private void follow(Node view, Consumer<Guide.Next> show) {
    Refresher.whileShown(
        view,
        workspace.lifetime()::onClose,
        () -> show.accept(guide.next()),
        Stream.concat(Stream.of(guide.sources()), Stream.of(wanted, begun))
            .toArray(ObservableValue<?>[]::new));
  }
}
